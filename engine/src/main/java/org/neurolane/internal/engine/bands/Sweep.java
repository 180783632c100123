package org.neurolane.internal.engine.bands;

import static org.neurolane.internal.engine.settings.BandSettings.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Taper;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.filter.Fir;
import org.neurolane.internal.engine.filter.Tapers;
import org.neurolane.internal.engine.settings.BandSettings;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Settings;

/** The filters of a sweep (López-García et al. 2022), at one sampling rate. */
record Sweep(Settings settings, double rate) {
    private static final long MAX_TAPS = 1 << 24;

    /** With the range and the order that the rate decides. */
    static Sweep at(Settings asked, double rate) {
        Bounds band = asked.get(BAND);
        Bounds range = asked.isGiven(BAND) ? band : new Bounds(band.from(), Math.min(band.to(), rate / 2));
        int order = asked.find(ORDER).orElseGet(() -> Tapers.order(asked.get(TAPER), asked.get(WIDTH) / 2, rate));
        return new Sweep(asked.resolve(BAND, range).resolve(ORDER, order), rate);
    }

    private double low() {
        return settings.get(BAND).from();
    }

    double high() {
        return settings.get(BAND).to();
    }

    double width() {
        return settings.get(WIDTH);
    }

    /** From {@code low + width / 2} to {@code high − width / 2}. A single band lies midway. */
    double[] centres() {
        int steps = settings.get(STEPS);
        double first = low() + width() / 2;
        double last = high() - width() / 2;
        double room = (last - first) / width();
        if (room < (steps == 1 ? -1e-9 : 1e-9)) {
            String wayOut = "Widen the range, narrow the bands, or give --steps=1.";
            throw new InputProblem(
                    "--band=%s_%s has no room for %s of --width=%s.",
                    wayOut, low(), high(), Text.count(steps, "different band"), width());
        }
        return IntStream.range(0, steps)
                .mapToDouble(step -> steps == 1 ? 0.5 : step / (steps - 1.0))
                .map(share -> settings.get(SPACING) == BandSettings.Spacing.LOG
                        ? first * StrictMath.pow(last / first, share)
                        : first + share * (last - first))
                .toArray();
    }

    /** [bands][2]: the cutoffs. */
    double[][] edges() {
        return Arrays.stream(centres())
                .mapToObj(centre ->
                        new double[] {Math.max(low(), centre - width() / 2), Math.min(high(), centre + width() / 2)})
                .toArray(double[][]::new);
    }

    List<Fir> filters() {
        // A rate that was worked out from rounded times may fall a little short.
        if (high() > rate / 2 * (1 + 1e-6)) {
            throw new InputProblem(
                    "--band reaches %s Hz, past the Nyquist frequency of %.6g Hz.",
                    "Give a lower --band, such as --band=0_%d.", high(), rate / 2, (int) (rate / 2));
        }
        int taps = settings.get(ORDER);
        int steps = settings.get(STEPS);
        Taper taper = settings.get(TAPER);
        if (taps > Fir.MAX_ORDER || (long) taps * steps > MAX_TAPS) {
            String wayOut = "Raise --width, lower --order or --steps, or --resample.";
            throw new InputProblem(
                    "%s of order %,d are past the limits: an order of %,d, and %,d taps in all.",
                    wayOut, Text.count(steps, "filter"), taps, Fir.MAX_ORDER, MAX_TAPS);
        }
        return Arrays.stream(edges())
                .map(edge -> settings.get(MODE) == BandSettings.Mode.STOP
                        ? Fir.bandStop(edge[0], Math.min(edge[1], rate / 2), rate, taps, taper)
                        : Fir.bandPass(edge[0], Math.min(edge[1], rate / 2), rate, taps, taper))
                .toList();
    }

    List<String> warnings(int times) {
        List<String> warnings =
                new ArrayList<>(settings.idle(SPACING, settings.get(STEPS) == 1, "there is only one band"));
        Taper taper = settings.get(TAPER);
        int used = settings.get(ORDER);
        double transition = Tapers.transition(taper, used, rate);
        if (transition > width() * (1 + 1e-6)) {
            warnings.add(Text.format(
                    "A filter of order %,d has transitions of %.3g Hz, so it cannot resolve a band of %s Hz. Raise --order to %,d or more, or raise --width.",
                    used, transition, width(), Tapers.order(taper, width(), rate)));
        }
        if (used > 2 * times) {
            warnings.add(Text.format(
                    "The filter lasts %.3g s and an epoch %.3g s, so it sees mostly padding, and tells frequencies apart only to about %.2g Hz. Use longer epochs, or raise --width.",
                    used / rate, times / rate, rate / times));
        }
        return warnings;
    }
}
