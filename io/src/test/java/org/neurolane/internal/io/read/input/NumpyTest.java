package org.neurolane.internal.io.read.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neurolane.internal.engine.settings.InputSettings.PICKS;
import static org.neurolane.internal.io.read.input.Fixtures.PLAIN;
import static org.neurolane.internal.io.read.input.Fixtures.assertRefused;
import static org.neurolane.internal.io.read.input.Fixtures.continuous;
import static org.neurolane.internal.io.read.input.Fixtures.cube;
import static org.neurolane.internal.io.read.input.Fixtures.flat;
import static org.neurolane.internal.io.read.input.Fixtures.samples;
import static org.neurolane.internal.io.read.input.Fixtures.trials;
import static org.neurolane.internal.io.read.input.Fixtures.value;
import static org.neurolane.internal.io.read.input.Fixtures.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Epochs;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.io.Recordings;

class NumpyTest {
    @TempDir
    Path folder;

    private static byte[] npy(String dtype, boolean fortran, String shape, byte[] data) {
        byte[] text = ("{'descr': '" + dtype + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + text.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) text.length)
                .put(text)
                .put(data)
                .array();
    }

    private Path compressed(byte[] x, byte[] y) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.npz")))) {
            zip.putNextEntry(new ZipEntry("X.npy"));
            zip.write(x);
            zip.putNextEntry(new ZipEntry("y.npy"));
            zip.write(y);
        }
        return folder.resolve("a.npz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<f4", ">f4", "<f8", ">f8", "<i2", ">i4", "<u8"})
    void everyOrderAndTypeGivesTheSameTrials(String dtype) throws IOException {
        byte[] y = npy("|b1", false, "4,", new byte[] {0, 1, 1, 0});
        for (boolean fortran : new boolean[] {false, true}) {
            var data = ByteBuffer.allocate(60 * (dtype.charAt(2) - '0'))
                    .order(dtype.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            for (int i = 0; i < 60; i++) {
                double value = fortran ? value(i % 4, i / 4 % 3, i / 12) : value(i / 15, i / 5 % 3, i % 5);
                switch (dtype.substring(1)) {
                    case "f4" -> data.putFloat((float) value);
                    case "f8" -> data.putDouble(value);
                    case "i2" -> data.putShort((short) value);
                    case "i4" -> data.putInt((int) value);
                    default -> data.putLong((long) value);
                }
            }
            byte[] x = npy(dtype, fortran, "4, 3, 5", data.array());
            assertThat(flat(trials(compressed(x, y)))).containsExactly(flat(cube(4, 3, 5)));
            Epochs part = Recordings.reader()
                    .labels(Files.write(folder.resolve("y.npy"), y))
                    .sampling(1, 0)
                    .classes("1")
                    .picks("ch2", "ch0")
                    .crop(1, 2)
                    .read(Files.write(folder.resolve("x.npy"), x));
            assertThat(flat(part)).containsExactly(1201, 1202, 1001, 1002, 2201, 2202, 2001, 2002);
        }
    }

    @Test
    void picklesAndMismatchedLengthsAreRefused() throws IOException {
        byte[] x = npy("<f4", false, "4, 1, 1", new byte[16]);
        Path pickled = compressed(x, npy("|O", false, "4,", new byte[9]));
        assertRefused(() -> trials(pickled), "pickled", "dtype=str");
        Path uneven = compressed(x, npy("|u1", false, "3,", new byte[3]));
        assertRefused(() -> trials(uneven), "3 values in y for 4 trials");
        Path huge = Files.write(folder.resolve("huge.npy"), npy("<f8", false, "2000000, 2000, 2000", new byte[8]));
        assertRefused(() -> trials(huge), "huge.npy", "promises 64,000,000,000,000 bytes");
    }

    @Test
    void trialsPastTwoToThe31ElementsAreReadInPlace() throws IOException {
        int trials = 2200;
        byte[] header = npy("|i1", false, trials + ", 1000, 1000", new byte[0]);
        Path file = Files.write(folder.resolve("sparse.npy"), header);
        try (var channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.wrap(new byte[] {42}), header.length + 1_000_000L * trials - 1);
        }
        Path labels = Files.writeString(folder.resolve("y.csv"), "label\n" + "skip\n".repeat(trials - 1) + "last\n");
        assertThat(Recordings.reader()
                        .labels(labels)
                        .classes("last")
                        .sampling(1, 0)
                        .read(file)
                        .trial(0)[999][999])
                .isEqualTo(42);
    }

    @Test
    void readsLargerThanTheBufferAreSplitAlongEitherAxis() {
        double[][] data = cube(1, 3, 200_000)[0];
        Path rows = write(continuous(100, data), folder.resolve("rows.npz"));
        double[] interleaved =
                IntStream.range(0, 600_000).mapToDouble(i -> data[i % 3][i / 3]).toArray();
        Path columns = write(
                new NpzWriter()
                        .put(
                                "X",
                                Element.FLOAT32,
                                new int[] {1, 3, 200_000},
                                true,
                                pieces -> pieces.accept(interleaved)),
                folder.resolve("columns.npz"));
        for (Path file : List.of(rows, columns)) {
            assertThat(samples(file, PLAIN.with(PICKS, List.of("ch2", "ch0"))))
                    .isEqualTo(new double[][] {data[2], data[0]});
        }
    }

    @Test
    void largeCompressedContentGoesThroughATemporaryFile() throws IOException {
        byte[] data = new byte[50 << 20];
        data[data.length - 1] = 7;
        Path file = compressed(
                npy("|i1", false, "50, 1024, 1024", data),
                npy("|u1", false, "50,", Arrays.copyOfRange(data, data.length - 50, data.length)));
        assertThat(Recordings.reader().classes("7").sampling(1, 0).read(file).trial(0)[1023][1023])
                .isEqualTo(7);
    }
}
