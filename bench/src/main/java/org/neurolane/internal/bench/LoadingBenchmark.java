package org.neurolane.internal.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.neurolane.Epochs;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.io.Recordings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Loading single-precision trials of 306 channels and 200 times, beside reading the file's bytes into memory. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class LoadingBenchmark {
    private static final int CHANNELS = 306;
    private static final int TIMES = 200;
    private static final int INT = 3;
    private static final int FLOAT = 4;

    @Param({"npz", "fif"})
    public String format = "";

    @Param({"40", "400"})
    public int trials;

    private Path file;

    @Setup
    public void writeFile() throws IOException {
        file = Files.createTempFile("loading", "." + format);
        double[] trial = new SplittableRandom(0).doubles(CHANNELS * TIMES).toArray();
        if (format.equals("fif")) {
            Files.write(file, fif(trial));
            return;
        }
        new NpzWriter()
                .put(
                        "X",
                        Element.FLOAT32,
                        new int[] {trials, CHANNELS, TIMES},
                        false,
                        pieces -> Collections.nCopies(trials, trial).forEach(pieces))
                .put("y", IntStream.range(0, trials).mapToDouble(i -> i % 2).toArray(), trials)
                .put("sfreq", new double[] {200})
                .write(file);
    }

    /** Epochs of magnetometers whose calibration is not 1, so that every sample is scaled. */
    private byte[] fif(double[] trial) {
        int dataBytes = 4 * trials * trial.length + 16;
        var out = ByteBuffer.allocate(dataBytes + 12 * trials + (1 << 16));
        tag(out, 100, 31, 20).put(new byte[20]);
        tag(out, 104, INT, 4).putInt(101);
        tag(out, 200, INT, 4).putInt(CHANNELS);
        tag(out, 201, FLOAT, 4).putFloat(200);
        for (int channel = 0; channel < CHANNELS; channel++) {
            tag(out, 203, 30, 96)
                    .put(ByteBuffer.allocate(96)
                            .putInt(8, 1)
                            .putFloat(16, 1e-13f)
                            .putInt(72, 112)
                            .put(80, ("MEG" + channel).getBytes(StandardCharsets.US_ASCII)));
        }
        tag(out, 105, INT, 4).putInt(101);
        tag(out, 104, INT, 4).putInt(373);
        tag(out, 104, INT, 4).putInt(361);
        tag(out, 3561, INT, 12 * trials);
        IntStream.range(0, trials).forEach(i -> out.putInt(TIMES * i).putInt(0).putInt(1 + i % 2));
        tag(out, 105, INT, 4).putInt(361);
        tag(out, 208, INT, 4).putInt(0);
        tag(out, 302, 0x40000000 | FLOAT, dataBytes);
        Collections.nCopies(trials, trial)
                .forEach(values -> Arrays.stream(values).forEach(value -> out.putFloat((float) value)));
        out.putInt(TIMES).putInt(CHANNELS).putInt(trials).putInt(3);
        tag(out, 105, INT, 4).putInt(373);
        return Arrays.copyOf(out.array(), out.position());
    }

    private static ByteBuffer tag(ByteBuffer out, int kind, int type, int size) {
        return out.putInt(kind).putInt(type).putInt(size).putInt(0);
    }

    @TearDown
    public void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public Epochs load() {
        return Recordings.readEpochs(file);
    }

    @Benchmark
    public byte[] readBytes() throws IOException {
        return Files.readAllBytes(file);
    }
}
