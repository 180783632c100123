package org.neurolane.internal.io.present.chart;

import static org.neurolane.internal.io.present.draw.Label.Anchor.END;
import static org.neurolane.internal.io.present.draw.Label.Anchor.MIDDLE;
import static org.neurolane.internal.io.present.draw.Label.Anchor.START;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.io.present.draw.Box;
import org.neurolane.internal.io.present.draw.Colours;
import org.neurolane.internal.io.present.draw.Drawing;
import org.neurolane.internal.io.present.draw.Label;
import org.neurolane.internal.io.present.draw.Polyline;
import org.neurolane.internal.io.present.draw.Style;
import org.neurolane.internal.io.present.draw.TextWidth;

/** A plot area with its top left corner at the origin. Named rows run downwards, numbers upwards. */
public record Axes(double width, double height, Axis across, Axis up) {
    static final Style SPINE = Style.line(Colours.INK, 0.6);
    static final Style GUIDE = Style.dashes(Colours.GREY, 0.6);

    private static final double TICK = 3;
    private static final double SMALLEST_TEXT = 5;

    public Box area() {
        return new Box(0, 0, width, height);
    }

    public double x(double value) {
        return width * across.fraction(value);
    }

    public double y(double value) {
        return down(up.fraction(value));
    }

    double down(double fraction) {
        return height * (up.isNamed() ? fraction : 1 - fraction);
    }

    public double[] xs(double[] values) {
        return Arrays.stream(values).map(this::x).toArray();
    }

    public Polyline curve(double[] xs, float[] values) {
        var curve = new Polyline();
        for (int i = 0; i < xs.length; i++) {
            curve.to(x(xs[i]), y(values[i]));
        }
        return curve;
    }

    /** A dashed horizontal line, if the value is in view. */
    public void level(Drawing drawing, double value) {
        if (up.range().contains(value)) {
            drawing.add(Polyline.segment(0, y(value), width, y(value)), GUIDE);
        }
    }

    /** A line at time zero, if that lies inside. */
    public void onset(Drawing drawing) {
        if (!across.isNamed() && across.range().low() < 0 && across.range().high() > 0) {
            drawing.add(Polyline.segment(x(0), 0, x(0), height), Style.line(Colours.PALE, 0.6));
        }
    }

    /** Draws the left and bottom axes. */
    public void draw(Drawing drawing) {
        bottom(drawing, 0);
        side(drawing, true, 0);
    }

    /** {@code inset} leaves room between the area and the labels. */
    void bottom(Drawing drawing, double inset) {
        double size = textSize(across, width);
        List<Axis.Tick> ticks = across.ticks((across.isNamed() ? size : Math.max(30, width / 9)) / width);
        double room = ticks.size() < 2
                ? width
                : width * (ticks.get(1).fraction() - ticks.get(0).fraction());
        boolean crowded =
                across.isNamed() && ticks.stream().anyMatch(tick -> TextWidth.of(tick.label(), size) > room - 3);
        Polyline marks = Polyline.segment(0, height, width, height);
        double edge = height + inset + TICK;
        double bottom = edge;
        for (Axis.Tick tick : ticks) {
            double x = width * tick.fraction();
            Label label = crowded
                    ? Label.of(tick.label(), x, edge + 3, END)
                            .turned(room < 2 * size ? 90 : 45)
                            .sized(size)
                    : Label.of(tick.label(), x, edge + 2 + size / 2, MIDDLE).sized(size);
            marks.gap().to(x, height + inset).to(x, edge);
            drawing.add(label);
            bottom = Math.max(bottom, label.bounds().bottom());
        }
        drawing.add(marks, SPINE)
                .add(Label.of(across.title(), width / 2, bottom + 9, MIDDLE).sized(Label.LARGE));
    }

    void side(Drawing drawing, boolean left, double inset) {
        double size = textSize(up, height);
        double spine = left ? 0 : width;
        double outwards = left ? -1 : 1;
        Polyline marks = Polyline.segment(spine, 0, spine, height);
        double widest = 0;
        for (Axis.Tick tick : up.ticks((up.isNamed() ? size : Math.max(16, height / 8)) / height)) {
            double y = down(tick.fraction());
            Label label = Label.of(tick.label(), spine + outwards * (inset + TICK + 2), y, left ? END : START)
                    .sized(size);
            marks.gap().to(spine + outwards * inset, y).to(spine + outwards * (inset + TICK), y);
            drawing.add(label);
            widest = Math.max(widest, label.width());
        }
        Label title = Label.of(up.title(), spine + outwards * (inset + TICK + widest + 11), height / 2, MIDDLE);
        drawing.add(marks, SPINE).add(title.turned(90).sized(Label.LARGE));
    }

    /** Names shrink before any is left out. */
    private static double textSize(Axis axis, double length) {
        double fitting = length / axis.range().span();
        return axis.isNamed() && fitting >= SMALLEST_TEXT
                ? Math.min(Label.SMALL, fitting)
                : axis.isNamed() ? 7 : Label.SMALL;
    }
}
