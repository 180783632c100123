package org.neurolane.internal.io.store.file;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Whole reads and writes at a position, through one native buffer for each thread. */
public final class Transfers {
    /** Small enough to stay in the second-level cache between the copy and the system call. */
    public static final int BUFFER_BYTES = 1 << 18;

    private static final int BUFFER_FLOATS = BUFFER_BYTES / Float.BYTES;
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER_BYTES));

    private Transfers() {}

    /** This thread's buffer, cleared and little-endian. It is valid until the thread's next call to this class. */
    public static ByteBuffer buffer() {
        return BUFFER.get().clear().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Fills the buffer and flips it. */
    public static ByteBuffer read(FileChannel file, long position, ByteBuffer into) throws IOException {
        for (long at = position; into.hasRemaining(); ) {
            int read = file.read(into, at);
            if (read < 0) {
                throw new EOFException("the file is cut off");
            }
            at += read;
        }
        return into.flip();
    }

    public static void write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += file.write(bytes, at);
        }
    }

    public static void read(FileChannel file, long position, float[] into, int at, int length) throws IOException {
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(BUFFER_FLOATS, length - done);
            read(file, position + (long) Float.BYTES * done, buffer().limit(Float.BYTES * count))
                    .asFloatBuffer()
                    .get(into, at + done, count);
        }
    }

    public static void write(FileChannel file, long position, float[] values) throws IOException {
        write(file, position, values, _ -> {});
    }

    /** Writes floats, and shows each piece to {@code observer} first. */
    public static void write(FileChannel file, long position, float[] values, Consumer<ByteBuffer> observer)
            throws IOException {
        for (int done = 0, count; done < values.length; done += count) {
            count = Math.min(BUFFER_FLOATS, values.length - done);
            ByteBuffer bytes = buffer().limit(Float.BYTES * count);
            bytes.asFloatBuffer().put(values, done, count);
            observer.accept(bytes);
            write(file, position + (long) Float.BYTES * done, bytes.rewind());
        }
    }

    /** Work on a file. */
    public interface Operation {
        void run() throws IOException;
    }

    /** Does something to a file, or fails as {@link #failure} words it. */
    public static void attempt(String action, Path file, Operation operation) {
        fetch(action, file, () -> {
            operation.run();
            return file;
        });
    }

    /** Work on a file that gives something. */
    public interface Source<T> {
        T get() throws IOException;
    }

    public static <T> T fetch(String action, Path file, Source<T> source) {
        try {
            return source.get();
        } catch (IOException failure) {
            throw failure(action, file, failure);
        } catch (UncheckedIOException wrapper) {
            throw failure(action, file, requireNonNull(wrapper.getCause()));
        }
    }

    /** A failure that names its file, which those of a channel do not. */
    public static UncheckedIOException failure(String action, Path file, IOException cause) {
        return new UncheckedIOException("Could not " + action + " " + file + ": " + reason(cause) + ".", cause);
    }

    /** Why a file operation failed, in words. */
    public static String reason(IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException _ -> "it does not exist";
            case AccessDeniedException _ -> "permission is denied";
            case FileAlreadyExistsException _ -> "a file is in the way";
            case FileSystemException other -> other.getReason();
            default -> failure.getMessage();
        };
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
