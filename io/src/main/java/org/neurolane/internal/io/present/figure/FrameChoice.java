package org.neurolane.internal.io.present.figure;

import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.io.present.chart.Dimension;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.chart.Range;

/**
 * The frames that a user asks for.
 *
 * @param times in seconds, for figures that run in time
 * @param slices names or values, for figures with frames of another kind: bands, channels, components, methods
 */
public record FrameChoice(List<Double> times, List<String> slices) {
    /** Refuses a choice that none of these figures can follow. */
    public void requireUsedBy(List<Figure> figures) {
        if (!times.isEmpty() && figures.stream().noneMatch(Figure::runsInTime)) {
            throw unused("--time", figures);
        }
        if (!slices.isEmpty() && figures.stream().noneMatch(figure -> figure.isAnimated() && !figure.runsInTime())) {
            throw unused("--slice", figures);
        }
    }

    private static BadInputException unused(String flag, List<Figure> figures) {
        return new InputProblem(
                flag + " does not apply to %s.",
                "Choose another --figure; --list shows what each can vary.",
                Each.map(figures, Figure::name));
    }

    /** Empty if the figure's own choice stands. */
    public int[] of(Figure figure) {
        Dimension frames = figure.frames();
        if (figure.runsInTime()) {
            return Each.ints(times, time -> nearest("--time", time, frames));
        }
        return figure.isAnimated() ? Each.ints(slices, slice -> find(slice, frames)) : new int[0];
    }

    private static int find(String slice, Dimension frames) {
        if (!frames.named() && slice.matches("-?\\d*\\.?\\d+")) {
            return nearest("--slice", Double.parseDouble(slice), frames);
        }
        List<String> labels = frames.labels();
        return IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).replace(' ', '-').equalsIgnoreCase(slice.replace(' ', '-')))
                .findFirst()
                .orElseThrow(() -> new InputProblem("--slice=%s is not among: %s.", "", slice, labels));
    }

    private static int nearest(String flag, double value, Dimension frames) {
        Range covered = Range.of(frames.values());
        if (!covered.padded(1.0 / frames.size()).contains(value)) {
            throw new InputProblem(
                    flag + "=%s is outside the result, which runs from %s to %s.",
                    "",
                    Numbers.rounded(value, 6),
                    frames.labels().getFirst(),
                    frames.labels().getLast());
        }
        return frames.nearest(value);
    }
}
