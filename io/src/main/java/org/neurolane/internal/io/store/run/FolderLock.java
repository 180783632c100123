package org.neurolane.internal.io.store.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.io.store.file.Transfers;

/** Keeps other runs out of a folder. The operating system drops the lock however its holder ends. */
public final class FolderLock implements AutoCloseable {
    private static final int ATTEMPTS = 20;

    /** POSIX drops a process's lock when it closes any channel to the file, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks {@code work/name}, creating both, or gives nothing if another run holds it. */
    public static Optional<FolderLock> take(Path work, String name) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return attempt(Files.createDirectories(work).toRealPath().resolve(name));
            } catch (NoSuchFileException cleanedUpMeanwhile) {
                if (attempt == ATTEMPTS) {
                    throw cleanedUpMeanwhile;
                }
            }
        }
    }

    private static Optional<FolderLock> attempt(Path file) throws IOException {
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FolderLock lock = null;
        FileChannel channel = null;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            Object opened = key(file);
            if (channel.tryLock() != null) {
                // A run that ended just now has deleted the file, and a lock on a deleted file keeps nobody out.
                if (!Objects.equals(opened, key(file))) {
                    throw new NoSuchFileException(file.toString());
                }
                lock = new FolderLock(file, channel);
            }
            return Optional.ofNullable(lock);
        } finally {
            if (lock == null) {
                if (channel != null) {
                    channel.close();
                }
                HELD.remove(file);
            }
        }
    }

    private static @Nullable Object key(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw Transfers.failure("unlock", file, failure);
        } finally {
            HELD.remove(file);
        }
    }
}
