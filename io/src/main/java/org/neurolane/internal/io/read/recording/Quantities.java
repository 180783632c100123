package org.neurolane.internal.io.read.recording;

import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;

/** Times and rates in messages. */
public final class Quantities {
    private Quantities() {}

    /** At most seven digits, with no zeros at the end. */
    public static String number(double value) {
        return Labels.of(Double.parseDouble(Text.format("%.7g", value)));
    }

    /** Fills each {@code %s}, with doubles as {@link #number} writes them. */
    public static String fill(String pattern, Object... values) {
        return Text.format(pattern, texts(values));
    }

    /** The values for a pattern, with doubles as {@link #number} writes them. */
    public static Object[] texts(Object... values) {
        return Stream.of(values)
                .map(value -> value instanceof Double real ? number(real) : value)
                .toArray();
    }
}
