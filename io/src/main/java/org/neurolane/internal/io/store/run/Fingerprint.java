package org.neurolane.internal.io.store.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.io.store.file.Transfers;
import org.neurolane.internal.io.store.result.Json;

/**
 * 64 bits that tell one analysis from another: two CRCs with different polynomials, which guard against accidents
 * as well as a cryptographic hash would, and need no security provider to start.
 */
final class Fingerprint {
    private final CRC32C high = new CRC32C();
    private final CRC32 low = new CRC32();

    Fingerprint add(String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        high.update(bytes);
        low.update(bytes);
        return this;
    }

    Fingerprint add(Description description) {
        return add(Json.write(description));
    }

    Fingerprint add(ArraySource arrays) {
        for (String name : arrays.names()) {
            add(name + Arrays.toString(arrays.shape(name)));
            if (arrays.isText(name)) {
                arrays.strings(name).forEach(this::add);
            } else {
                add(arrays.doubles(name));
            }
        }
        return this;
    }

    void add(double[] values) {
        for (int from = 0, count; from < values.length; from += count) {
            count = Math.min(Transfers.BUFFER_BYTES / Double.BYTES, values.length - from);
            ByteBuffer bytes = Transfers.buffer().limit(count * Double.BYTES);
            bytes.asDoubleBuffer().put(values, from, count);
            high.update(bytes);
            low.update(bytes.rewind());
        }
    }

    long value() {
        return high.getValue() << 32 | low.getValue();
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(value());
    }
}
