package org.neurolane.internal.io.read.array;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.neurolane.internal.io.read.array.Value.Structs;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;

/**
 * NumPy's .npz: a ZIP archive of .npy files (PKWARE's APPNOTE 6.3). The JDK's ZipFile hides where an entry starts, and
 * that offset is what lets a stored array be read in place.
 */
public final class NpzFile {
    private static final int END = 0x06054b50;
    private static final int LOCATOR_64 = 0x07064b50;
    private static final int DIRECTORY_ENTRY = 0x02014b50;
    private static final long SEE_ZIP_64 = 0xFFFFFFFFL;

    private record Entry(String name, int method, int checksum, long packed, long header) {}

    private NpzFile() {}

    public static boolean matches(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    public static Structs read(Bytes file, Sources sources) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        Bytes directory = directory(file);
        for (long at = 0; at < directory.size(); ) {
            ByteBuffer fixed = directory.read(at, 46);
            if (fixed.getInt(0) != DIRECTORY_ENTRY) {
                throw file.damaged("its list of arrays is broken");
            }
            String name = directory.text(at + 46, fixed.getChar(28), StandardCharsets.UTF_8);
            if (name.endsWith(".npy")) {
                ByteBuffer extra = directory.read(at + 46 + fixed.getChar(28), fixed.getChar(30));
                entries.put(name.substring(0, name.length() - 4), entry(name, fixed, extra));
            }
            at += 46 + fixed.getChar(28) + fixed.getChar(30) + fixed.getChar(32);
        }
        if (entries.isEmpty()) {
            throw file.refused(
                    "is a ZIP archive with no NumPy arrays in it.", "Unpack it, or save a spreadsheet as CSV.");
        }
        return Structs.single(
                List.copyOf(entries.keySet()),
                name -> NpyArray.read(content(file, requireNonNull(entries.get(name)), sources)));
    }

    private static Bytes directory(Bytes file) {
        long tailStart = Math.max(0, file.size() - 0x10100);
        ByteBuffer tail = file.read(tailStart, file.size() - tailStart);
        for (int at = tail.limit() - 22; at >= 0; at--) {
            if (tail.getInt(at) != END) {
                continue;
            }
            if (at >= 20 && tail.getInt(at - 20) == LOCATOR_64) {
                ByteBuffer end = file.read(tail.getLong(at - 12), 56);
                return file.slice(end.getLong(48), end.getLong(40));
            }
            return file.slice(unsigned(tail, at + 16), unsigned(tail, at + 12));
        }
        throw file.damaged("the list of arrays at its end is missing");
    }

    private static Entry entry(String name, ByteBuffer fixed, ByteBuffer extra) {
        long[] sizes = {unsigned(fixed, 24), unsigned(fixed, 20), unsigned(fixed, 42)};
        for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
            for (int i = 0, next = at + 4; extra.getChar(at) == 1 && i < sizes.length; i++) {
                if (sizes[i] == SEE_ZIP_64 && next + 8 <= extra.limit()) {
                    sizes[i] = extra.getLong(next);
                    next += 8;
                }
            }
        }
        return new Entry(name, fixed.getChar(10), fixed.getInt(16), sizes[1], sizes[2]);
    }

    private static Bytes content(Bytes file, Entry entry, Sources sources) {
        ByteBuffer header = file.read(entry.header, 30);
        Bytes packed = file.slice(entry.header + 30 + header.getChar(26) + header.getChar(28), entry.packed);
        var checksum = new CRC32();
        Bytes content = packed;
        if (entry.method == 0) {
            for (long at = 0; at < packed.size(); at += Bytes.WINDOW) {
                checksum.update(
                        packed.view(at, (int) Math.min(Bytes.WINDOW, packed.size() - at), ByteOrder.LITTLE_ENDIAN));
            }
        } else if (entry.method == 8) {
            content = sources.unpack(packed, out -> {
                try (var inflater = new Inflater(true)) {
                    new CheckedInputStream(new InflaterInputStream(packed.stream(), inflater, 1 << 16), checksum)
                            .transferTo(out);
                }
            });
        } else {
            throw file.refused("is packed by a method that NumPy does not use.", "Save it with numpy.savez.");
        }
        if ((int) checksum.getValue() != entry.checksum) {
            throw file.damaged(entry.name + " does not match its checksum");
        }
        return content;
    }

    private static long unsigned(ByteBuffer buffer, int at) {
        return Integer.toUnsignedLong(buffer.getInt(at));
    }
}
