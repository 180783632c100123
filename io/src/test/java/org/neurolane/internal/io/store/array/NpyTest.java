package org.neurolane.internal.io.store.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.io.store.file.Transfers;
import org.neurolane.internal.io.store.result.FolderArrays;
import org.neurolane.internal.io.store.result.FolderSink;
import org.neurolane.internal.io.store.result.ResultFolder;

class NpyTest {
    @TempDir
    Path folder;

    private Path write(String dictionary, byte[] data) throws IOException {
        var bytes = ByteBuffer.allocate(10 + dictionary.length() + data.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) dictionary.length());
        return Files.write(
                folder.resolve("a.npy"),
                bytes.put(dictionary.getBytes(StandardCharsets.US_ASCII))
                        .put(data)
                        .array());
    }

    @Test
    void theHeaderIsNumpys() {
        String header = new String(NpyHeader.format("<f4", false, 3, 2), StandardCharsets.ISO_8859_1);
        assertThat(header)
                .hasSize(128)
                .startsWith("\u0093NUMPY\1\0v\0{'descr': '<f4', 'fortran_order': False, 'shape': (3, 2), } ")
                .endsWith(" \n");
        assertThat(new String(NpyHeader.format("<i4", false, 5), StandardCharsets.ISO_8859_1))
                .contains("(5,)");
    }

    @Test
    void arraysComeBackAsTheyWereWritten() {
        double[] many = new SplittableRandom(0).doubles(100_003).toArray();
        var sink = new FolderSink(folder);
        sink.put("doubles", many, many.length);
        sink.put("ints", new int[] {-1, 2, Integer.MAX_VALUE, 4}, 2, 2);
        sink.put("texts", List.of("", "日本", "a 🧠"));
        sink.put("none", List.of());
        try (var floats = sink.open("floats", 2, 2)) {
            floats.append(new float[] {1, Float.NaN, 3});
            floats.append(new float[] {4});
        }
        ArraySource arrays = FolderArrays.in(folder);
        assertThat(arrays.doubles("doubles")).isEqualTo(many);
        assertThat(arrays.ints("ints")).containsExactly(-1, 2, Integer.MAX_VALUE, 4);
        assertThat(arrays.strings("texts")).containsExactly("", "日本", "a 🧠");
        assertThat(arrays.strings("none")).isEmpty();
        assertThat(arrays.floats("floats")).isEqualTo(new float[] {1, Float.NaN, 3, 4});
        assertThatThrownBy(() -> sink.put("short", new float[3], 2, 2)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void columnMajorBigEndianFilesAreReadByRow() throws IOException {
        var file = NpyFile.open(write(
                "{'descr': '>i2', 'fortran_order': True, 'shape': (2, 3)}",
                new byte[] {0, 1, 0, 4, 0, 2, 0, 5, 0, 3, 0, 6}));
        assertThat(file.doubles()).containsExactly(1, 2, 3, 4, 5, 6);
        float[] part = new float[2];
        file.read(2, part);
        assertThat(part).containsExactly(3, 4);
    }

    @Test
    void elementsPastTwoToTheThirtyFirstAreReached() throws IOException {
        Path path = folder.resolve("sparse.npy");
        byte[] header = NpyHeader.format("<f4", false, 50_000, 50_000);
        long last = 50_000L * 50_000 - 2;
        try (var file = FileChannel.open(
                path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            Transfers.write(file, 0, ByteBuffer.wrap(header));
            Transfers.write(file, header.length + 4 * last, new float[] {7, 8});
        }
        float[] end = new float[3];
        NpyFile.open(path).read(last - 1, end);
        assertThat(end).containsExactly(0, 7, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            {'descr': '|O', 'fortran_order': False, 'shape': (1,)};                not real numbers
            {'descr': [('a', '<i4')], 'fortran_order': False, 'shape': (1,)};      structured
            {'descr': '<f8', 'fortran_order': False, 'shape': (2,)};               cut off
            {'descr': '<f8', 'fortran_order': False, 'shape': (99999999999,)};     longer than the limit
            {'descr': '<f8', 'fortran_order': False, 'shape': (-1,)};              damaged
            """)
    void whatCannotBeReadIsRefused(String dictionary, String cause) throws IOException {
        Path file = write(dictionary, new byte[8]);
        assertThatThrownBy(() -> NpyFile.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(folder.resolve("result.json"), "{\"format\": 2}");
        assertThatThrownBy(() -> ResultFolder.read(folder)).hasMessageContaining("newer Neurolane");
    }
}
