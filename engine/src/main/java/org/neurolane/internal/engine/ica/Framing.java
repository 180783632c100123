package org.neurolane.internal.engine.ica;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.IcaSettings.*;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Settings;

/**
 * The windows and Fourier bins of an analysis, in samples.
 *
 * @param hop from one window's start to the next one's
 */
public record Framing(double rate, int length, int hop, int firstBin, int bins) {
    static final int MAX_BINS = 2048;
    static final int MAX_LENGTH = 1 << 15;

    /** Absorbs the rounding of rates and of fractions such as 2/3. */
    private static final double SLACK = 1e-6;

    public static Framing of(Settings settings, double rate, List<Span> spans) {
        Bounds band = settings.get(FOURIER_BAND);
        if (band.to() > rate / 2 * (1 + SLACK)) {
            throw new InputProblem(
                    "--band reaches %s Hz, past the Nyquist frequency of %.6g Hz.", "Lower it.", band.to(), rate / 2);
        }
        int length = length(settings, rate, spans);
        int first = Math.max(1, (int) Math.ceil(band.from() * length / rate - SLACK));
        int bins = Math.min(length / 2, (int) (band.to() * length / rate + SLACK)) - first + 1;
        if (bins < 2) {
            throw new InputProblem(
                    "Windows of %.4g s have fewer than two Fourier bins from %s to %s Hz.",
                    "Widen --band or lengthen --window.", length / rate, band.from(), band.to());
        }
        if (bins > MAX_BINS || length > MAX_LENGTH) {
            throw new InputProblem(
                    "Windows of %,d samples and %,d Fourier bins are past the limits of %,d and %,d.",
                    "Shorten --window or narrow --band.", length, bins, MAX_LENGTH, MAX_BINS);
        }
        // Rounding the hop up lets every k-th window tile the block when the overlap is 1 − 1/k.
        return new Framing(rate, length, (int) Math.ceil(length * (1 - settings.get(OVERLAP)) - SLACK), first, bins);
    }

    private static int length(Settings settings, double rate, List<Span> spans) {
        double window = settings.get(FOURIER_WINDOW);
        int[] lengths = spans.stream().mapToInt(Span::length).sorted().toArray();
        require(
                lengths.length != 0,
                "There is no block to cut windows from.",
                "Events need durations, or use --epoch=TMIN_TMAX to give each one.");
        if (!settings.isGiven(FOURIER_WINDOW)) {
            return (int) Math.min(Math.rint(window * rate), lengths[lengths.length / 2]);
        }
        int longest = lengths[lengths.length - 1];
        if (Math.rint(window * rate) > longest) {
            throw new InputProblem(
                    "--window is %s s, but the longest trial or block lasts %.4g s.",
                    "Shorten it.", window, longest / rate);
        }
        return (int) Math.rint(window * rate);
    }

    /** The settings with the window that is used. */
    public Settings resolve(Settings settings) {
        return settings.resolve(FOURIER_WINDOW, length / rate);
    }

    /** The windows that lie wholly inside a span, starting at each span's first sample. */
    public List<Window> cut(List<Span> spans) {
        return cut(spans, hop);
    }

    /** As {@link #cut}, without overlap. */
    public List<Window> tile(List<Span> spans) {
        return cut(spans, length);
    }

    private List<Window> cut(List<Span> spans, int step) {
        List<Window> windows = new ArrayList<>();
        for (Span span : spans) {
            for (int start = span.start(); start <= span.end() - length; start += step) {
                windows.add(new Window(span, start));
            }
        }
        return windows;
    }

    public double[] frequencies() {
        return IntStream.range(firstBin, firstBin + bins)
                .mapToDouble(bin -> bin * rate / length)
                .toArray();
    }
}
