package org.neurolane.internal.engine.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Epochs;
import org.neurolane.FeatureKind;
import org.neurolane.Metric;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Scaling;
import org.neurolane.Simulation;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.kernels.Matrix;

class QdaAndForestTest {
    private static final double[] ONE_TIME = {0};

    /** Classes with one mean and different spreads, which no linear model tells apart. */
    private static Epochs spreads(int trials, int features, int classes, double ratio, long seed) {
        var random = new SplittableRandom(seed);
        var data = new double[trials][features][1];
        List<Integer> labels = new ArrayList<>();
        for (int trial = 0; trial < trials; trial++) {
            labels.add(trial % (classes + 1) % classes);
            double shared = random.nextGaussian();
            for (double[] feature : data[trial]) {
                feature[0] = (random.nextGaussian() + 0.5 * shared) * Math.pow(ratio, labels.getLast());
            }
        }
        return Epochs.of(data, ONE_TIME, labels);
    }

    private static double[] vector(Epochs epochs, int trial) {
        return Arrays.stream(epochs.trial(trial))
                .mapToDouble(channel -> channel[0])
                .toArray();
    }

    /** The log of a class's count times its density, in double precision and with the whole covariance. */
    private static double logJoint(Epochs training, int c, double shrinkage, double[] x) {
        double[][] rows = IntStream.range(0, training.trialCount())
                .filter(i -> training.labels().get(i).equals(Integer.toString(c)))
                .mapToObj(i -> vector(training, i))
                .toArray(double[][]::new);
        int n = rows.length;
        int p = x.length;
        double[] mean = IntStream.range(0, p)
                .mapToDouble(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).sum() / n)
                .toArray();
        var covariance = new DMatrixRMaj(p, p);
        double noise = 0;
        for (int i = 0; i < p * p; i++) {
            int j = i / p;
            int k = i % p;
            double[] products = Arrays.stream(rows)
                    .mapToDouble(row -> (row[j] - mean[j]) * (row[k] - mean[k]))
                    .toArray();
            covariance.data[i] = Arrays.stream(products).sum() / n;
            noise += Vectors.dot(products, products) / n - covariance.data[i] * covariance.data[i];
        }
        double level = CommonOps_DDRM.trace(covariance) / p;
        double share = Double.isNaN(shrinkage)
                ? Math.min(1, noise / n / (Vectors.dot(covariance.data, covariance.data) - p * level * level))
                : shrinkage;
        CommonOps_DDRM.add(1 - share, covariance.copy(), share * level, CommonOps_DDRM.identity(p), covariance);
        var z = new DMatrixRMaj(
                IntStream.range(0, p).mapToDouble(j -> x[j] - mean[j]).toArray());
        var solved = new DMatrixRMaj(p, 1);
        CommonOps_DDRM.solve(covariance, z, solved);
        return Math.log(n) - (Math.log(CommonOps_DDRM.det(covariance)) + CommonOps_DDRM.dot(z, solved)) / 2;
    }

    @ParameterizedTest
    @CsvSource({"90, 5, 2, NaN", "90, 5, 2, 0", "24, 40, 2, NaN", "60, 20, 3, 0.3", "60, 20, 3, 1"})
    void qdaIsItsDefinition(int trials, int features, int classes, double shrinkage) {
        Epochs training = spreads(trials, features, classes, 1.2, 1);
        Model model = Double.isNaN(shrinkage) ? Models.qda() : Models.qda().shrinkage(shrinkage);
        Epochs test = spreads(8, features, classes, 1.2, 2);
        float[] decisions = Decoding.of(model)
                .scale(Scaling.NONE)
                .run(training, test)
                .array("decisions")
                .values();
        for (int trial = 0; trial < 8; trial++) {
            double[] logs = new double[classes];
            double[] x = vector(test, trial);
            Arrays.setAll(logs, c -> logJoint(training, c, shrinkage, x));
            int at = (trials + trial) * classes;
            double found = classes == 2 ? decisions[trials + trial] : decisions[at + 1] - decisions[at];
            assertThat(found).isCloseTo(logs[1] - logs[0], within(2e-3));
        }
    }

    private static Model model(String name) {
        return name.equals("qda") ? Models.qda() : Models.forest().trees(16);
    }

    @ParameterizedTest
    @CsvSource({"qda, 2", "qda, 3", "forest, 2", "forest, 3"})
    void spreadsAreFoundAndShuffledLabelsAreNot(String name, int classes) {
        DecodingResult result =
                Decoding.of(model(name)).folds(2).permutations(9).run(spreads(150, 5, classes, 3, 3));
        assertThat(result.score(Metric.AUC).values()[0]).isGreaterThan(0.87f);
        assertThat(result.chance(Metric.AUC).values()[0]).isBetween(0.45f, 0.55f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"qda", "forest"})
    void noiseStaysAtChanceWithTheSameBitsFromAnyThreads(String name) {
        Epochs noise = Simulation.ddtbox().signal(0).trials(40).channels(4).subject(1);
        Decoding decoding = Decoding.of(model(name)).folds(2).windows(0.001, 0.004, FeatureKind.SPATIAL);
        float[] course = decoding.threads(1).run(noise).score(Metric.AUC).values();
        float[][] matrix =
                decoding.threads(3).generalize().run(noise).score(Metric.AUC).matrix();
        assertThat(IntStream.range(0, 25)).allMatch(time -> matrix[time][time] == course[time]);
        assertThat(IntStream.range(0, 25)
                        .mapToDouble(time -> course[time])
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"qda", "forest"})
    void aHeavierClassIsNamedMoreOften(String name) {
        Epochs noise = spreads(150, 3, 2, 1, 4);
        ToDoubleFunction<Model> recall = model -> Decoding.of(model)
                .metrics(Metric.RECALL)
                .run(noise)
                .score(Metric.RECALL)
                .values()[0];
        assertThat(recall.applyAsDouble(model(name).classWeights(Map.of("1", 10.0))))
                .isGreaterThan(recall.applyAsDouble(model(name)) + 0.2);
    }

    @Test
    void aTreeFitsItsSampleUnlessLeavesMustBeLarge() {
        var random = new SplittableRandom(5);
        var x = new Matrix(60, 12);
        for (int i = 0; i < 60 * 12; i++) {
            x.set(i / 12, i % 12, (float) random.nextGaussian());
        }
        int[] labels = random.ints(60, 0, 3).toArray();
        int[] once = IntStream.generate(() -> 1).limit(60).toArray();
        Trees.Tree full = new Cart(SortedFeatures.of(x), labels, 3, 1).grow(once, random);
        assertThat(IntStream.range(0, 60)).allMatch(i -> full.shares()[3 * full.leaf(x, i) + labels[i]] == 1);
        Trees.Tree coarse = new Cart(SortedFeatures.of(x), labels, 3, 7).grow(once, random);
        assertThat(IntStream.range(0, 60)
                        .boxed()
                        .collect(Collectors.groupingBy(i -> coarse.leaf(x, i)))
                        .values())
                .hasSizeGreaterThan(2)
                .allMatch(leaf -> leaf.size() >= 7);
    }

    /** The Gini impurity of some examples, times their number in the sample. */
    private static double impurity(IntStream examples, int[] labels, int[] counts) {
        double[] sizes = new double[Arrays.stream(labels).max().orElseThrow() + 1];
        examples.forEach(i -> sizes[labels[i]] += counts[i]);
        double total = Arrays.stream(sizes).sum();
        return Arrays.stream(sizes).map(size -> size * (1 - size / total)).sum();
    }

    /** With one feature there is no choice of features. The large case sorts its small nodes by comparison. */
    @ParameterizedTest
    @CsvSource({"200, 2, 1, 1000000", "200, 5, 4, 12", "6000, 3, 1, 300", "6000, 2, 1, 1000000"})
    void everyNodeTakesItsBestCut(int examples, int classes, int minLeaf, int levels) {
        var random = new SplittableRandom(6);
        var x = new Matrix(examples, 1);
        IntStream.range(0, examples).forEach(i -> x.set(i, 0, random.nextInt(levels) - levels / 2f));
        int[] labels = random.ints(examples, 0, classes).toArray();
        int[] counts = random.ints(examples, 0, 4).toArray();
        Trees.Tree tree = new Cart(SortedFeatures.of(x), labels, classes, minLeaf).grow(counts, random);
        var reaching = new int[tree.features().length][];
        reaching[0] = Each.where(examples, i -> counts[i] > 0);
        for (int node = 0; node < reaching.length; node++) {
            int[] members = reaching[node];
            DoubleFunction<int[]> below = cut ->
                    Arrays.stream(members).filter(i -> x.get(i, 0) <= cut).toArray();
            DoubleFunction<int[]> above =
                    cut -> Arrays.stream(members).filter(i -> x.get(i, 0) > cut).toArray();
            DoubleUnaryOperator after = cut -> Stream.of(below.apply(cut), above.apply(cut))
                    .mapToDouble(side -> Arrays.stream(Each.take(counts, side)).sum() < minLeaf
                            ? Double.POSITIVE_INFINITY
                            : impurity(Arrays.stream(side), labels, counts))
                    .sum();
            double found = impurity(Arrays.stream(members), labels, counts);
            if (tree.features()[node] >= 0) {
                float cut = tree.thresholds()[node];
                assertThat(after.applyAsDouble(cut)).isLessThan(found + 1e-9);
                found = after.applyAsDouble(cut);
                reaching[tree.children()[node]] = below.apply(cut);
                reaching[tree.children()[node] + 1] = above.apply(cut);
            }
            if (members.length <= 200) {
                assertThat(Arrays.stream(members)
                                .mapToDouble(i -> x.get(i, 0))
                                .map(after)
                                .min()
                                .orElseThrow())
                        .isGreaterThan(found - 1e-9);
            }
        }
    }

    @Test
    void neighbouringFloatsAreToldApart() {
        var x = new Matrix(2, 1);
        x.set(0, 0, Math.nextUp(1f));
        x.set(1, 0, Math.nextUp(x.get(0, 0)));
        Trees.Tree tree =
                new Cart(SortedFeatures.of(x), new int[] {0, 1}, 2, 1).grow(new int[] {1, 1}, new SplittableRandom(7));
        assertThat(tree.leaf(x, 0)).isNotEqualTo(tree.leaf(x, 1));
    }
}
