package org.neurolane.internal.io.present.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Marks in painting order, in points. A drawing has no fixed page: it is cropped to what it holds, so labels of any
 * length fit.
 */
public final class Drawing {
    private static final double MARGIN = 4;

    private final List<Mark> marks = new ArrayList<>();
    private @Nullable Box bounds;

    public List<Mark> marks() {
        return Collections.unmodifiableList(marks);
    }

    public Drawing add(Mark mark) {
        Optional<Box> covered = switch (mark) {
            case Mark.Shape shape -> shape.line().bounds();
            case Mark.Clipped clipped -> clipped.outline().bounds();
            case Mark.Disc disc -> Optional.of(Box.around(disc.x(), disc.y(), disc.radius()));
            case Mark.Raster raster -> Optional.of(raster.box());
            case Mark.Picture picture -> Optional.of(picture.box());
            case Mark.Slice slice -> Optional.of(slice.area());
            case Probe probe -> Optional.of(probe.area());
            case Label label -> label.text().isEmpty() ? Optional.empty() : Optional.of(label.bounds());
            case Mark.Moved _ -> throw new IllegalArgumentException("Drawings are moved with place.");
        };
        if (covered.isPresent()) {
            marks.add(mark);
            cover(covered.get());
        }
        return this;
    }

    public Drawing add(Polyline line, Style style) {
        return add(new Mark.Shape(line, style));
    }

    /** Keeps an area within the page, whether or not anything is drawn there. */
    public Drawing cover(Box box) {
        bounds = bounds == null ? box : bounds.union(box);
        return this;
    }

    /** Adds another drawing with its origin at (dx, dy). */
    public Drawing place(Drawing other, double dx, double dy) {
        marks.add(new Mark.Moved(dx, dy, other.marks()));
        return cover(other.bounds().moved(dx, dy));
    }

    /** Adds another drawing to the right, with the origins at one height. */
    public Drawing beside(Drawing other, double gap) {
        return place(
                other,
                bounds == null ? 0 : bounds.right() + gap - other.bounds().x(),
                0);
    }

    /** Adds another drawing underneath, with the origins in one column. */
    public Drawing below(Drawing other, double gap) {
        return place(
                other,
                0,
                bounds == null ? 0 : bounds.bottom() + gap - other.bounds().y());
    }

    /** Panels row by row, with their origins aligned. */
    public static Drawing grid(List<Drawing> panels, int columns, double gap) {
        Box cell = panels.stream().map(Drawing::bounds).reduce(Box::union).orElseThrow();
        var grid = new Drawing();
        for (int i = 0; i < panels.size(); i++) {
            int row = i / columns;
            grid.place(panels.get(i), (i % columns) * (cell.width() + gap), row * (cell.height() + gap));
        }
        return grid;
    }

    /** Puts a heading above all that is there, centred on x. */
    public Drawing headed(String heading, double x) {
        return add(Label.of(heading, x, bounds().y() - Label.LARGE, Label.Anchor.MIDDLE)
                .sized(Label.LARGE));
    }

    public Box bounds() {
        return bounds == null ? new Box(0, 0, 0, 0) : bounds;
    }

    public Box page() {
        return bounds().grown(MARGIN);
    }
}
