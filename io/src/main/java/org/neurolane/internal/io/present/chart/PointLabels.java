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

/** Puts each point's name where it covers least. */
final class PointLabels {
    private static final int[] EIGHTHS = {0, 4, 2, 6, 1, 3, 7, 5};
    private static final double[] GAPS = {1.5, 8, 16};

    private final Box area;
    private final double size;
    private final List<Box> taken = new ArrayList<>();

    PointLabels(Box area, double size) {
        this.area = area;
        this.size = size;
    }

    void avoid(Box box) {
        taken.add(box);
    }

    /** Names a point. A name that has to move away gets a line to it. */
    void place(Drawing drawing, String name, Box point) {
        double width = TextWidth.of(name, size);
        Box best = point;
        double bestGap = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < GAPS.length * EIGHTHS.length && least > 0; i++) {
            double gap = GAPS[i / EIGHTHS.length];
            Box box = candidate(point, width, gap, EIGHTHS[i % EIGHTHS.length] * Math.PI / 4);
            double covered = covered(box);
            if (covered < least) {
                least = covered;
                best = box;
                bestGap = gap;
            }
        }
        if (bestGap > GAPS[0]) {
            double x = Math.clamp(point.centreX(), best.x(), best.right());
            double y = Math.clamp(point.centreY(), best.y(), best.bottom());
            drawing.add(Polyline.segment(point.centreX(), point.centreY(), x, y), Style.line(Colours.GREY, 0.3));
        }
        drawing.add(Label.of(name, best.centreX(), best.centreY(), Label.Anchor.MIDDLE)
                .sized(size));
        taken.add(best);
    }

    private Box candidate(Box point, double width, double gap, double angle) {
        double reach = point.width() / 2 + gap;
        double x = point.centreX() + reach * Math.cos(angle) + Math.rint(Math.cos(angle)) * width / 2;
        double y = point.centreY() - reach * Math.sin(angle) - Math.rint(Math.sin(angle)) * size / 2;
        return new Box(x - width / 2, y - size / 2, width, size);
    }

    private double covered(Box box) {
        double covered = Math.max(0, box.width() * box.height() - box.overlap(area) - 1e-6);
        for (Box other : taken) {
            covered += box.overlap(other);
        }
        return covered;
    }
}
