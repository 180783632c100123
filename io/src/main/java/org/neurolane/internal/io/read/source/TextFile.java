package org.neurolane.internal.io.read.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text whose encoding is not declared. */
public final class TextFile {
    private TextFile() {}

    /** Follows a byte-order mark, and knows UTF-16 without one by its zero bytes. */
    public static String read(Bytes file) {
        String head = file.head(4);
        Charset wide = null;
        if (head.equals("\377\376\0\0") || head.equals("\0\0\376\377")) {
            wide = StandardCharsets.UTF_32;
        } else if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            wide = StandardCharsets.UTF_16;
        } else if (head.indexOf(0) >= 0) {
            wide = head.indexOf(0) % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        ByteBuffer bytes = file.read(0, file.size());
        return (wide == null ? decode(bytes) : wide.decode(bytes).toString()).replace("\uFEFF", "");
    }

    /** UTF-8 if the bytes are valid as that, and otherwise Windows-1252, which includes Latin-1's letters. */
    public static String decode(ByteBuffer bytes) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString();
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252").decode(bytes).toString();
        }
    }
}
