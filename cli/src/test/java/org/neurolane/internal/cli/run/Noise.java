package org.neurolane.internal.cli.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.neurolane.internal.io.store.array.NpyHeader;

/** Trials of noise, for tests of how a run goes rather than of what it finds. */
public final class Noise {
    private Noise() {}

    /** In two classes. */
    public static Path write(Path file, long seed, int trials, int channels, int times) throws IOException {
        return write(file, seed, trials, channels, times, 2);
    }

    public static Path write(Path file, long seed, int trials, int channels, int times, int classes)
            throws IOException {
        var random = new SplittableRandom(seed);
        ByteBuffer x = ByteBuffer.allocate(4 * trials * channels * times).order(ByteOrder.LITTLE_ENDIAN);
        while (x.hasRemaining()) {
            x.putFloat((float) random.nextGaussian());
        }
        try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(0);
            zip.putNextEntry(new ZipEntry("X.npy"));
            zip.write(NpyHeader.format("<f4", false, trials, channels, times));
            zip.write(x.array());
            zip.putNextEntry(new ZipEntry("y.npy"));
            zip.write(NpyHeader.format("|i1", false, trials));
            for (int trial = 0; trial < trials; trial++) {
                zip.write(trial % classes);
            }
        }
        return file;
    }
}
