package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.decoding.Readout;

/**
 * A random forest (Breiman 2001): a class scores the mean, over trees, of its share of the leaf that x reaches.
 * Each tree grows on a bootstrap sample, in which class weights multiply an example's
 * chance. Trees and lanes share the sorting of the features, and a tree's random numbers depend on the seed and its number alone.
 */
record Forest(int trees, int minLeaf, ClassWeights weights) implements Learner {
    /** What growing a tree costs for each example, level and feature tried, in the time of operations of a product. */
    private static final double OPERATIONS_PER_STEP = 300;

    @Override
    public Readout readout() {
        return Readout.ofClassScores(weights.classes());
    }

    @Override
    public boolean isLinear() {
        return false;
    }

    @Override
    public List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context) {
        int[][] lanes = labels.numbers();
        List<Predictor> predictors = new ArrayList<>();
        for (int set = 0; set < count; set++) {
            var sorted = SortedFeatures.of(sets.apply(set).x());
            List<Trees.Tree> grown = new ArrayList<>();
            for (int[] lane : lanes) {
                var cart = new Cart(sorted, lane, weights.classes(), minLeaf);
                double[] chances = cumulativeChances(lane);
                for (int tree = 0; tree < trees; tree++) {
                    SplittableRandom random = Seeds.stream(context.seed(), "forest", tree);
                    grown.add(cart.grow(bootstrap(chances, random), random));
                }
            }
            predictors.add(new Trees(grown, trees, weights.classes()));
        }
        return predictors;
    }

    private double[] cumulativeChances(int[] labels) {
        double[] weight = weights.of(labels);
        double[] chances = new double[labels.length];
        for (int i = 0; i < chances.length; i++) {
            chances[i] = (i == 0 ? 0 : chances[i - 1]) + weight[labels[i]];
        }
        return chances;
    }

    /** How often each example is drawn. */
    private static int[] bootstrap(double[] chances, SplittableRandom random) {
        int[] counts = new int[chances.length];
        for (int draw = 0; draw < counts.length; draw++) {
            counts[locate(chances, random.nextDouble(chances[chances.length - 1]))]++;
        }
        return counts;
    }

    /** The first example whose cumulative chance reaches the value. With equal chances that needs no search. */
    private static int locate(double[] chances, double value) {
        int guess = (int) (value / chances[chances.length - 1] * chances.length);
        if (guess > 0 && guess < chances.length && chances[guess - 1] < value && value <= chances[guess]) {
            return guess;
        }
        int found = Arrays.binarySearch(chances, value);
        return found < 0 ? -found - 1 : found;
    }

    @Override
    public double operations(int examples, int features, int lanes) {
        double levels = Math.log(examples) / Math.log(2);
        return OPERATIONS_PER_STEP * examples * levels * Math.sqrt(features) * trees * lanes;
    }

    /** On noise, a tree has about one node for every three examples. */
    @Override
    public long floatsPerOutput(int examples, int features) {
        return (long) trees
                * (examples / 3 + 8)
                * (3 + weights.classes())
                / readout().outputs(weights.classes());
    }
}
