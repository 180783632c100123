package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.settings.InputSettings.RESAMPLE;

import java.util.List;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;

/** Reads a filtered signal at another rate, by Blackman-windowed sinc interpolation where samples do not coincide. */
final class Resampled {
    private static final int REACH = 24;
    private static final double COINCIDENT = 1e-6;

    private final Filtered source;
    private final double rate;
    private final double step;

    Resampled(Recording recording, Signal signal, List<Channel> channels, Settings options) {
        source = new Filtered(recording, signal, channels, options);
        boolean same = !options.has(RESAMPLE) || Math.abs(options.get(RESAMPLE) / recording.rate() - 1) < 1e-9;
        rate = same ? recording.rate() : options.get(RESAMPLE);
        step = same ? 1 : recording.rate() / rate;
    }

    double rate() {
        return rate;
    }

    /** The distance between new samples, in stored ones. */
    double step() {
        return step;
    }

    Filtered source() {
        return source;
    }

    /** How many new samples come before a stored one, counting from stored sample 0. */
    int countBefore(int stored) {
        double count = Math.ceil(stored / step - COINCIDENT);
        if (count > Integer.MAX_VALUE) {
            throw new InputProblem(
                    "--resample would give more than the limit of 2^31 samples.", "Choose a lower rate.");
        }
        return (int) count;
    }

    /** Reads {@code count} samples, the first at the position {@code first} among the stored ones. */
    void read(Segment segment, double first, int count, double[] into) {
        if (step == 1) {
            source.read(segment, (int) Math.rint(first), count, into);
            return;
        }
        int from = (int) Math.floor(first) - REACH;
        int width = (int) Math.ceil((count - 1) * step) + 2 * REACH + 2;
        Padding.Inside inside = (start, length, part) -> source.read(segment, start, length, part);
        double[] stored = Padding.read(segment, from, width, source.channels(), inside);
        for (int i = 0; i < count; i++) {
            double position = first - from + i * step;
            int nearest = (int) Math.rint(position);
            int held = Math.clamp((long) (position + COINCIDENT), segment.start() - from, segment.end() - 1 - from);
            double[] weights =
                    Math.abs(position - nearest) < COINCIDENT ? null : weights(position - Math.floor(position));
            for (int channel = 0; channel < source.channels(); channel++) {
                int row = channel * width;
                into[channel * count + i] = source.isTrigger(channel)
                        ? stored[row + held]
                        : weights == null
                                ? stored[row + nearest]
                                : dot(weights, stored, row + (int) position - REACH + 1);
            }
        }
    }

    /** They sum to 1, so that a large offset passes unchanged. */
    private static double[] weights(double fraction) {
        double[] weights = new double[2 * REACH];
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double distance = k - REACH + 1 - fraction;
            double cos = StrictMath.cos(Math.PI * distance / REACH);
            weights[k] = (0.34 + 0.5 * cos + 0.16 * cos * cos) * (k % 2 == 0 ? 1 : -1) / distance;
            sum += weights[k];
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= sum;
        }
        return weights;
    }

    private static double dot(double[] weights, double[] values, int from) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * values[from + k];
        }
        return sum;
    }
}
