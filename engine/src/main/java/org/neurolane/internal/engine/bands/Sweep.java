package org.neurolane.internal.engine.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Taper;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.filter.Fir;
import org.neurolane.internal.engine.filter.Tapers;
import org.neurolane.internal.engine.result.Description;

/**
 * The sliding filter of López-García et al. (2022), with settings named as their flags.
 *
 * @param high {@link #OPEN} for 40 Hz, or the Nyquist frequency if that is lower
 * @param order null for the lowest whose transitions are half as wide as the band
 */
public record Sweep(
        double low,
        double high,
        int steps,
        Spacing spacing,
        double width,
        @Nullable Integer order,
        Taper taper,
        Mode mode) {
    private static final double OPEN = Double.MAX_VALUE;
    private static final double USUAL_HIGH = 40;
    public static final Sweep DEFAULT = new Sweep(0, OPEN, 32, Spacing.LOG, 2, null, Taper.BLACKMAN, Mode.STOP);
    private static final int MAX_STEPS = 512;
    private static final long MAX_TAPS = 1 << 24;

    public enum Spacing {
        LINEAR,
        LOG
    }

    public enum Mode {
        STOP,
        PASS
    }

    public Sweep {
        if (!(low >= 0 && high > low)) {
            throw new BadInputException("--band must rise from 0 or more, not from " + low + " to " + high + ".");
        }
        if (steps < 1 || steps > MAX_STEPS) {
            throw new BadInputException("--steps must be from 1 to " + MAX_STEPS + ", not " + steps + ".");
        }
        if (!(width > 0)) {
            throw new BadInputException("--width must be a positive number of hertz, not " + width + ".");
        }
        if (order != null && (order < 2 || order % 2 != 0 || order > Fir.MAX_ORDER)) {
            throw new BadInputException(Text.format(
                    "--order must be even, so that the filter shifts nothing in time, and from 2 to %,d; not %,d.",
                    Fir.MAX_ORDER, order));
        }
    }

    public Sweep withRange(double from, double to) {
        return new Sweep(from, to, steps, spacing, width, order, taper, mode);
    }

    public Sweep withBands(int count, Spacing spaced, double hertz) {
        return new Sweep(low, high, count, spaced, hertz, order, taper, mode);
    }

    public Sweep withFilter(@Nullable Integer otherOrder, Taper otherTaper, Mode otherMode) {
        return new Sweep(low, high, steps, spacing, width, otherOrder, otherTaper, otherMode);
    }

    /** The sweep with its range settled for a sampling rate. */
    Sweep at(double rate) {
        return high == OPEN ? withRange(low, Math.min(USUAL_HIGH, rate / 2)) : this;
    }

    /** From {@code low + width / 2} to {@code high − width / 2}. A single band lies midway. */
    double[] centres() {
        double first = low + width / 2;
        double last = high - width / 2;
        double room = (last - first) / width;
        if (room < (steps == 1 ? -1e-9 : 1e-9)) {
            throw new BadInputException(Text.format(
                    "--band %s %s has no room for %s of --width %s. Widen the range, narrow the bands, or give --steps 1.",
                    Labels.of(low), Labels.of(high), Text.count(steps, "different band"), Labels.of(width)));
        }
        return IntStream.range(0, steps)
                .mapToDouble(step -> steps == 1 ? 0.5 : step / (steps - 1.0))
                .map(share -> spacing == Spacing.LOG
                        ? first * StrictMath.pow(last / first, share)
                        : first + share * (last - first))
                .toArray();
    }

    /** [bands][2]: the cutoffs. */
    double[][] edges() {
        return Arrays.stream(centres())
                .mapToObj(centre ->
                        new double[] {Math.max(low, centre - width / 2), Math.min(high, centre + width / 2)})
                .toArray(double[][]::new);
    }

    int orderAt(double rate) {
        return order != null ? order : Tapers.order(taper, width / 2, rate);
    }

    List<Fir> filters(double rate) {
        // A rate that was worked out from rounded times may fall a little short.
        if (high > rate / 2 * (1 + 1e-6)) {
            throw new BadInputException(Text.format(
                    "--band reaches %s Hz, past the Nyquist frequency of %.6g Hz. Give a lower --band, such as --band 0 %d.",
                    Labels.of(high), rate / 2, (int) (rate / 2)));
        }
        int taps = orderAt(rate);
        if (taps > Fir.MAX_ORDER || (long) taps * steps > MAX_TAPS) {
            throw new BadInputException(Text.format(
                    "%s of order %,d are past the limits: an order of %,d, and %,d taps in all. Raise --width, lower --order or --steps, or --resample.",
                    Text.count(steps, "filter"), taps, Fir.MAX_ORDER, MAX_TAPS));
        }
        return Arrays.stream(edges())
                .map(edge -> mode == Mode.STOP
                        ? Fir.bandStop(edge[0], Math.min(edge[1], rate / 2), rate, taps, taper)
                        : Fir.bandPass(edge[0], Math.min(edge[1], rate / 2), rate, taps, taper))
                .toList();
    }

    List<String> warnings(double rate, int times) {
        List<String> warnings = new ArrayList<>();
        int used = orderAt(rate);
        double transition = Tapers.transition(taper, used, rate);
        if (transition > width * (1 + 1e-6)) {
            warnings.add(Text.format(
                    "A filter of order %,d has transitions of %.3g Hz, so it cannot resolve a band of %s Hz. Raise --order to %,d or more, or raise --width.",
                    used, transition, Labels.of(width), Tapers.order(taper, width, rate)));
        }
        if (used > 2 * times) {
            warnings.add(Text.format(
                    "The filter lasts %.3g s and an epoch %.3g s, so it sees mostly padding, and tells frequencies apart only to about %.2g Hz. Use longer epochs, or raise --width.",
                    used / rate, times / rate, rate / times));
        }
        return warnings;
    }

    Description describe(double rate) {
        return new Description()
                .put("band", new double[] {low, high})
                .put("steps", steps)
                .put("spacing", spacing)
                .put("width", width)
                .put("order", orderAt(rate))
                .put("taper", taper)
                .put("mode", mode);
    }
}
