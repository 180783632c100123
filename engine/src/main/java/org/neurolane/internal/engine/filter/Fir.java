package org.neurolane.internal.engine.filter;

import java.util.Arrays;
import org.neurolane.Taper;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;

/**
 * A zero-phase windowed-sinc filter. Cutoffs are in hertz, at half the amplitude (−6 dB). Apply it with
 * {@code backend.signals().filterBank(List.of(fir.taps()), length)}.
 *
 * @param taps {@code order + 1} values, symmetric about the middle one; never changed
 */
public record Fir(double[] taps, double rate) {
    /** A filter this long already needs transforms of 100 MB. */
    public static final int MAX_ORDER = 1 << 18;

    /** Passes zero hertz with a gain of exactly 1. A cutoff of 0 leaves the taper alone: a moving average. */
    public static Fir lowPass(double cutoff, double rate, int order, Taper taper) {
        if (order < 2 || order % 2 != 0 || order > MAX_ORDER) {
            throw new InputProblem("A filter's order must be even and from 2 to %,d, not %,d.", "", MAX_ORDER, order);
        }
        if (!(cutoff >= 0 && cutoff <= rate / 2 * (1 + 1e-9))) {
            throw new InputProblem(
                    "A filter's cutoff must lie between 0 and the Nyquist frequency, %.6g Hz, not at %.6g Hz.",
                    "", rate / 2, cutoff);
        }
        int half = order / 2;
        double[] taps = new double[order + 1];
        for (int k = 0; k <= half; k++) {
            double phase = 2 * Math.PI * cutoff / rate * k;
            double sinc = phase == 0 ? 1 : StrictMath.sin(phase) / phase;
            taps[half + k] = sinc * Tapers.at(taper, (double) k / half);
            taps[half - k] = taps[half + k];
        }
        double sum = Arrays.stream(taps).sum();
        return new Fir(Arrays.stream(taps).map(tap -> tap / sum).toArray(), rate);
    }

    public static Fir bandPass(double low, double high, double rate, int order, Taper taper) {
        return lowPass(high, rate, order, taper).minus(lowPass(low, rate, order, taper));
    }

    public static Fir bandStop(double low, double high, double rate, int order, Taper taper) {
        return bandPass(low, high, rate, order, taper).complement();
    }

    /**
     * The filter that leaves {@code low} to {@code high} untouched, with MNE-Python's default design: a Hamming taper,
     * and transitions outside the band that are a quarter of the edge's frequency wide, or 2 Hz where there is room.
     *
     * @param low 0 for a low-pass filter
     * @param high infinity for a high-pass filter
     */
    public static Fir passing(double low, double high, double rate) {
        if (!(low >= 0 && low < high) || (Double.isFinite(high) ? high : low) >= rate / 2) {
            throw new InputProblem(
                    "A filter from %.6g to %.6g Hz is impossible: the edges must rise, and stay below the Nyquist frequency, %.6g Hz.",
                    "", low, high, rate / 2);
        }
        Fir filter = identity(rate);
        if (Double.isFinite(high)) {
            double transition = Math.min(Math.max(high / 4, 2), rate / 2 - high);
            filter = edge(high + transition / 2, transition, rate);
        }
        if (low > 0) {
            double transition = Math.min(Math.max(low / 4, 2), low);
            filter = filter.minus(edge(low - transition / 2, transition, rate));
        }
        return filter;
    }

    private static Fir edge(double cutoff, double transition, double rate) {
        double length = Math.rint(Tapers.transition(Taper.HAMMING, 1, rate) / transition);
        if (length > MAX_ORDER) {
            throw new InputProblem(
                    "A filter edge at %.6g Hz needs %,.0f taps at %.6g Hz, and the limit is %,d.",
                    "Move the edge away from 0 and from the Nyquist frequency.", cutoff, length, rate, MAX_ORDER);
        }
        return lowPass(cutoff, rate, (int) length / 2 * 2, Taper.HAMMING);
    }

    private static Fir identity(double rate) {
        return new Fir(new double[] {1}, rate);
    }

    public int order() {
        return taps.length - 1;
    }

    /** The factor by which a sinusoid of this frequency is multiplied. */
    public double gain(double frequency) {
        // Clenshaw's recurrence sums the cosine series with a single cosine.
        int half = order() / 2;
        double cos = StrictMath.cos(2 * Math.PI * frequency / rate);
        double next = 0;
        double afterNext = 0;
        for (int k = half; k > 0; k--) {
            double current = 2 * taps[half + k] + 2 * cos * next - afterNext;
            afterNext = next;
            next = current;
        }
        return taps[half] + cos * next - afterNext;
    }

    private Fir complement() {
        return identity(rate).minus(this);
    }

    private Fir minus(Fir other) {
        int half = Math.max(order(), other.order()) / 2;
        double[] difference = Each.doubles(2 * half + 1, i -> tap(i - half) - other.tap(i - half));
        return new Fir(difference, rate);
    }

    private double tap(int lag) {
        return Math.abs(lag) > order() / 2 ? 0 : taps[order() / 2 + lag];
    }
}
