package org.neurolane.internal.engine.decoding;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.neurolane.Epochs;

/** Seeded trials for tests: [trial][channel][time], and a number for each trial's label. */
public record Data(double[][][] x, double[] y) {

    /** Standard normal noise, with the classes in turn. */
    public static Data noise(int trials, int channels, int times, int classes, long seed) {
        var random = new SplittableRandom(seed);
        var x = new double[trials][channels][times];
        for (double[][] trial : x) {
            for (double[] channel : trial) {
                Arrays.setAll(channel, _ -> random.nextGaussian());
            }
        }
        return new Data(
                x,
                IntStream.range(0, trials).mapToDouble(trial -> trial % classes).toArray());
    }

    /** 80 × 8 × 5, with 3 added to channels 0 and 1 of the second class at time 2. */
    public static Data base() {
        Data data = noise(80, 8, 5, 2, 1);
        return data.map((trial, channel, time, value) -> value + (channel < 2 && time == 2 ? 3 * data.y[trial] : 0));
    }

    /** Correlated channels of unequal size, unequal classes, and a weak effect at every time. */
    public static Data mixed(int trials, int channels, int times, int classes) {
        Data data = noise(trials, channels, times, classes + 1, 2).relabel(label -> label % classes);
        return data.map((trial, channel, time, value) ->
                (1 + channel % 3) * (value + data.x[trial][0][time] + (channel % classes == data.y[trial] ? 0.7 : 0))
                        + channel);
    }

    /** A sample's new value. */
    public interface Change {
        double of(int trial, int channel, int time, double value);
    }

    public Data map(Change change) {
        var changed = new double[x.length][x[0].length][x[0][0].length];
        for (int trial = 0; trial < x.length; trial++) {
            for (int channel = 0; channel < x[0].length; channel++) {
                for (int time = 0; time < x[0][0].length; time++) {
                    changed[trial][channel][time] = change.of(trial, channel, time, x[trial][channel][time]);
                }
            }
        }
        return new Data(changed, y);
    }

    public Data relabel(DoubleUnaryOperator change) {
        return new Data(x, Arrays.stream(y).map(change).toArray());
    }

    public Data label(IntToDoubleFunction ofTrial) {
        return new Data(x, IntStream.range(0, y.length).mapToDouble(ofTrial).toArray());
    }

    /** At 100 Hz from time 0. */
    public Epochs epochs() {
        return Epochs.of(
                x,
                IntStream.range(0, x[0][0].length)
                        .mapToDouble(time -> time / 100.0)
                        .toArray(),
                Arrays.stream(y).boxed().toList());
    }

    public static double mean(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
    }
}
