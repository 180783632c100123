package org.neurolane.internal.io.store.run;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32C;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.io.store.file.Transfers;
import org.neurolane.internal.io.store.result.ResultFolder;

/**
 * Describes input files by size and CRC-32C, which processors compute as fast as memory delivers. The files that
 * are known early are summed on a thread of their own while they are parsed.
 */
public final class Checksums {
    private final Map<Path, FutureTask<Sum>> started = new LinkedHashMap<>();

    private record Sum(long bytes, long modified, long crc) {}

    /** Starts on those of these paths that are files. */
    public Checksums(List<Path> early) {
        for (Path file : early) {
            if (Files.isRegularFile(file)) {
                started.put(file, new FutureTask<>(() -> sum(file)));
            }
        }
        List<FutureTask<Sum>> tasks = List.copyOf(started.values());
        if (!tasks.isEmpty()) {
            Thread.ofPlatform().daemon().name("neurolane-checksums").start(() -> tasks.forEach(FutureTask::run));
        }
    }

    /** The {@code inputs} of result.json. A result folder stands for its result.json, which identifies it. */
    public List<Description> describe(List<Path> read) {
        List<Description> inputs = new ArrayList<>();
        for (Path path : new LinkedHashSet<>(read)) {
            Path file = Files.isDirectory(path) ? path.resolve(ResultFolder.RESULT) : path;
            if (!Files.isRegularFile(file)) {
                continue;
            }
            Sum sum = finish(file);
            inputs.add(new Description()
                    .put("path", file.toAbsolutePath().normalize())
                    .put("bytes", sum.bytes)
                    .put("checksum", "crc32c:" + HexFormat.of().toHexDigits((int) sum.crc)));
        }
        return inputs;
    }

    /**
     * Whether recorded {@code inputs} cover these files and are unchanged. Only a file that was touched after the
     * {@code record} was written is read again.
     */
    public static boolean stillHold(List<Description> inputs, List<Path> files, Path record) {
        List<Path> recorded = Each.map(inputs, input -> Path.of(input.text("path")));
        if (!files.stream()
                .allMatch(file -> Files.isDirectory(file)
                        || recorded.contains(file.toAbsolutePath().normalize()))) {
            return false;
        }
        return inputs.stream().allMatch(input -> {
            var file = new File(input.text("path"));
            return file.isFile()
                    && file.length() == input.integer("bytes")
                    && (file.lastModified() < record.toFile().lastModified()
                            || new Checksums(List.of())
                                    .describe(List.of(file.toPath()))
                                    .contains(input));
        });
    }

    /** Identifies samples that come from no file. */
    public static String of(Samples samples) {
        var fingerprint = new Fingerprint();
        double[] trial = new double[samples.channels() * samples.times()];
        for (int index = 0; index < samples.trials(); index++) {
            samples.read(index, trial);
            fingerprint.add(trial);
        }
        return fingerprint.toString();
    }

    private Sum finish(Path file) {
        try {
            FutureTask<Sum> task = started.get(file);
            Sum sum = task == null ? sum(file) : task.get();
            if (Files.size(file) != sum.bytes || Files.getLastModifiedTime(file).toMillis() != sum.modified) {
                throw new InputProblem("%s changed while it was read.", "Start again once it is complete.", file);
            }
            return sum;
        } catch (IOException failure) {
            throw Transfers.failure("read", file, failure);
        } catch (ExecutionException failure) {
            throw Transfers.failure(
                    "read", file, failure.getCause() instanceof IOException cause ? cause : new IOException(failure));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The analysis was interrupted.");
        }
    }

    private static Sum sum(Path file) throws IOException {
        BasicFileAttributes before = Files.readAttributes(file, BasicFileAttributes.class);
        var crc = new CRC32C();
        try (FileChannel channel = FileChannel.open(file)) {
            for (ByteBuffer bytes = Transfers.buffer(); channel.read(bytes) >= 0; bytes.clear()) {
                crc.update(bytes.flip());
            }
        }
        return new Sum(before.size(), before.lastModifiedTime().toMillis(), crc.getValue());
    }
}
