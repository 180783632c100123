package org.neurolane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Trials whose classes lie at known places. */
final class Geometry {
    private Geometry() {}

    /** Class c is called {@code c0}, {@code c1}, … and lies at c × spacing along a fixed unit vector at time 1 only. */
    static Epochs onALine(int[] counts, int channels, int times, double spacing, long seed) {
        var random = new Random(seed);
        List<Integer> classes = new ArrayList<>();
        IntStream.range(0, counts.length).forEach(c -> classes.addAll(Collections.nCopies(counts[c], c)));
        Collections.shuffle(classes, random);
        var data = new double[classes.size()][channels][times];
        for (int trial = 0; trial < data.length; trial++) {
            for (int i = 0; i < channels * times; i++) {
                double signal = i % times == 1 ? classes.get(trial) * spacing / Math.sqrt(channels) : 0;
                data[trial][i / times][i % times] = random.nextGaussian() + (i / times % 2 == 0 ? signal : -signal);
            }
        }
        return epochs(data, classes.stream().map(c -> "c" + c).toList());
    }

    static Epochs epochs(double[][][] data, List<String> labels) {
        return Epochs.of(
                data,
                IntStream.range(0, data[0][0].length)
                        .mapToDouble(time -> time / 100.0)
                        .toArray(),
                labels);
    }

    static double[][][] data(Epochs epochs) {
        return IntStream.range(0, epochs.trialCount()).mapToObj(epochs::trial).toArray(double[][][]::new);
    }

    static int[] each(int classes, int trials) {
        return IntStream.generate(() -> trials).limit(classes).toArray();
    }

    /** The squared distances between points that lie at 0, 1, 2, … */
    static double[][] line(int classes) {
        return IntStream.range(0, classes)
                .mapToObj(i -> IntStream.range(0, classes)
                        .mapToDouble(j -> (i - j) * (i - j))
                        .toArray())
                .toArray(double[][]::new);
    }
}
