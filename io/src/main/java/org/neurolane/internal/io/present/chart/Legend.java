package org.neurolane.internal.io.present.chart;

import java.util.ArrayList;
import java.util.List;
import org.neurolane.internal.io.present.draw.Box;
import org.neurolane.internal.io.present.draw.Colours;
import org.neurolane.internal.io.present.draw.Drawing;
import org.neurolane.internal.io.present.draw.Label;
import org.neurolane.internal.io.present.draw.Polyline;
import org.neurolane.internal.io.present.draw.Style;
import org.neurolane.internal.io.present.draw.TextWidth;

/** A key that flows above a plot, where it covers no data. */
public final class Legend {
    private static final double SAMPLE = 13;
    private static final double LINE = 11;

    private record Entry(String name, Style style) {}

    private final List<Entry> entries = new ArrayList<>();

    /** A filled style shows as a patch, any other as a line. An entry without a name is left out. */
    public Legend add(String name, Style style) {
        var entry = new Entry(TextWidth.of(name, Label.SMALL) > 220 ? TextWidth.shortened(name) : name, style);
        if (!name.isEmpty() && !entries.contains(entry)) {
            entries.add(entry);
        }
        return this;
    }

    /** Draws it above the origin, in lines of at most {@code width}. */
    public void draw(Drawing drawing, double width) {
        var key = new Drawing();
        double x = 0;
        double y = 0;
        for (Entry entry : entries) {
            double length = SAMPLE + 3 + TextWidth.of(entry.name, Label.SMALL);
            if (x > 0 && x + length > width) {
                x = 0;
                y += LINE;
            }
            boolean patch = entry.style.fill() != Colours.NONE;
            key.add(
                    patch ? Polyline.of(new Box(x, y - 3, SAMPLE, 6)) : Polyline.segment(x, y, x + SAMPLE, y),
                    entry.style);
            key.add(Label.of(entry.name, x + SAMPLE + 3, y, Label.Anchor.START));
            x += length + 10;
        }
        if (!entries.isEmpty()) {
            drawing.place(key, 0, -y - LINE);
        }
    }
}
