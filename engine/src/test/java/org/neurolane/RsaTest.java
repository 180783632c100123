package org.neurolane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.neurolane.Geometry.each;
import static org.neurolane.Geometry.onALine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RsaTest {
    private static final int[] UNEQUAL = {40, 60, 48, 52, 44, 56};

    @ParameterizedTest
    @EnumSource(value = Distance.class, names = "PEARSON", mode = EnumSource.Mode.EXCLUDE)
    void recoversAPlantedGeometry(Distance distance) {
        Epochs epochs = onALine(UNEQUAL, 6, 2, 0.8, 1);
        Rsa plain = Rsa.of(distance).compareWith("line", epochs.classes(), Geometry.line(6));
        for (Rsa rsa : List.of(
                plain,
                plain.noiseNormalisation(),
                plain.supertrials(2, Remainder.APPEND).repeats(2))) {
            float[] correlation = rsa.run(epochs).score("line");
            assertThat(correlation[1]).isGreaterThan(0.8f);
            assertThat(correlation[0]).isLessThan(0.7f);
        }
    }

    @Test
    void distancesHaveTheirPlantedSizeAndAverageZeroInNoise() {
        Epochs epochs = onALine(new int[] {90, 150, 120}, 4, 80, 3, 2);
        for (Distance distance : List.of(Distance.EUCLIDEAN, Distance.CROSSNOBIS)) {
            RsaResult result = Rsa.of(distance).run(epochs);
            double unit = distance == Distance.CROSSNOBIS ? 0.25 : 1;
            assertThat(result.rdm(1)[0][2] / unit).isCloseTo(36, within(4.0));
            // Without cross-validation it would be about 4 × (1/90 + 1/150) = 0.07.
            assertThat(IntStream.range(2, 80)
                            .mapToDouble(time -> result.rdm(time)[0][1] / unit)
                            .average()
                            .orElseThrow())
                    .isCloseTo(0, within(0.02));
        }
    }

    @Test
    void pairwiseAccuracyAveragesZeroInNoiseWhateverTheCounts() {
        float[] accuracy = Rsa.of(Distance.ACCURACY)
                .run(onALine(new int[] {20, 80}, 3, 60, 0, 3))
                .score("accuracy");
        assertThat(IntStream.range(0, 60)
                        .mapToDouble(time -> accuracy[time])
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void namesStayWithTheirRows() {
        List<SubjectMap> subjects = new ArrayList<>();
        Map<String, Double> values = Map.of("a", 0.0, "b", 2.0, "c", 7.0);
        for (List<String> order :
                List.of(List.of("c", "a", "b", "c", "a", "b"), List.of("a", "b", "c", "a", "b", "c"))) {
            double[][][] data = order.stream()
                    .map(name -> new double[][] {{values.get(name)}})
                    .toArray(double[][][]::new);
            Epochs epochs = Geometry.epochs(data, order).withGroups(List.of(1, 1, 1, 2, 2, 2));
            RsaResult result =
                    Rsa.of(Distance.CROSSNOBIS).unitNoise().leaveOneGroupOut().run(epochs);
            assertThat(result.classes()).containsExactly("a", "b", "c");
            assertThat(result.array("rdm").values())
                    .containsExactly(new float[] {0, 4, 49, 4, 0, 25, 49, 25, 0}, within(1e-4f));
            assertThatThrownBy(
                            () -> Rsa.of(Distance.CROSSNOBIS).leaveOneGroupOut().run(epochs))
                    .hasMessageContaining("unitNoise()");
            subjects.add(SubjectMap.of("subject" + subjects.size(), result));
        }
        assertThat(Group.of(GroupTest.TTEST).run(subjects).array("rdm"))
                .containsExactly(new double[] {0, 4, 49, 4, 0, 25, 49, 25, 0}, within(1e-4));
    }

    @Test
    void anUndefinedDistanceIsNaNAtItsTimeOnly() {
        Epochs noise = onALine(each(4, 10), 8, 10, 2, 4);
        double[][][] data = Geometry.data(noise);
        for (int i = 0; i < data.length * 8; i++) {
            data[i / 8][i % 8][3] *= noise.labels().get(i / 8).equals("c2") ? 0 : 1;
        }
        RsaResult result = Rsa.of(Distance.PEARSON)
                .permutations(20)
                .compareWith("line", noise.classes(), Geometry.line(4))
                .run(Geometry.epochs(data, noise.labels()));
        for (int time = 0; time < 10; time++) {
            assertThat(Float.isNaN(result.rdm(time)[1][2])).isEqualTo(time == 3);
            assertThat(Float.isNaN(result.score("line")[time])).isEqualTo(time == 3);
            assertThat(result.rdm(time)[0][1]).isBetween(0f, 2f);
        }
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("at 0.03000 s for c0/c2, c1/c2, c2/c3"));

        data[7][2][3] = Double.NaN;
        assertThatThrownBy(() -> Rsa.of(Distance.PEARSON).run(Geometry.epochs(data, noise.labels())))
                .hasMessageContainingAll("Trial 7", "channel 2", "sample 3");
    }

    @Test
    void pearsonOfNoiselessPatternsIsOneMinusTheirCorrelation() {
        double[][] a = {{1e-13}, {2e-13}, {3e-13}};
        double[][] b = {{11e-13}, {13e-13}, {12e-13}};
        double[][] c = {{6e-13}, {4e-13}, {2e-13}};
        Epochs epochs = Geometry.epochs(new double[][][] {a, b, c, a, b, c}, List.of("a", "b", "c", "a", "b", "c"));
        assertThat(Rsa.of(Distance.PEARSON).folds(2).run(epochs).array("rdm").values())
                .containsExactly(new float[] {0, 0.5f, 2, 0.5f, 0, 1.5f, 2, 1.5f, 0}, within(1e-5f));
    }

    /** Groups give both analyses the same folds. Six classes at few times take the shared route, where the model has one. */
    @Test
    void aPairsEntryIsThatPairsDecoding() {
        Epochs plain = onALine(UNEQUAL, 20, 2, 0.5, 5);
        Epochs epochs = plain.withGroups(IntStream.range(0, plain.trialCount())
                .map(trial -> trial % 3)
                .boxed()
                .toList());
        for (Model model : List.of(Models.lda(), Models.svm())) {
            for (Scaling scaling : List.of(Scaling.TRAIN, Scaling.NONE)) {
                RsaResult all = Rsa.of(Distance.ACCURACY)
                        .model(model)
                        .scale(scaling)
                        .leaveOneGroupOut()
                        .run(epochs);
                for (int[] pair : new int[][] {{0, 1}, {2, 5}}) {
                    float[] alone = Decoding.of(model)
                            .scale(scaling)
                            .leaveOneGroupOut()
                            .metrics(Metric.BALANCED_ACCURACY)
                            .run(epochs.selectClasses("c" + pair[0], "c" + pair[1]))
                            .score(Metric.BALANCED_ACCURACY)
                            .values();
                    assertThat(new float[] {all.rdm(0)[pair[1]][pair[0]] + 0.5f, all.rdm(1)[pair[0]][pair[1]] + 0.5f})
                            .containsExactly(alone, within(1e-5f));
                }
            }
        }
    }

    /** With permutations each pair is whitened by itself. Eighteen times are a whole strip and a part of one. */
    @ParameterizedTest
    @ValueSource(ints = {2, 18})
    void whiteningAllPairsAtOnceChangesNoEntry(int times) {
        Epochs epochs = onALine(UNEQUAL, 8, times, 0.5, 6);
        Rsa rsa = Rsa.of(Distance.ACCURACY).noiseNormalisation().metric(Metric.AUC);
        assertThat(rsa.threads(1).run(epochs).array("rdm").values())
                .containsExactly(rsa.permutations(1).run(epochs).array("rdm").values(), within(3e-3f));
    }

    @ParameterizedTest
    @EnumSource(
            value = Distance.class,
            names = {"ACCURACY", "EUCLIDEAN", "CROSSNOBIS"})
    void pairsPValuesHoldTheirLevelAndFindAnEffect(Distance distance) {
        Rsa rsa = Rsa.of(distance).folds(3).repeats(2).permutations(39);
        RsaResult result = (distance == Distance.ACCURACY ? rsa.noiseNormalisation() : rsa)
                .run(onALine(each(3, 18), 3, 100, 2, 7));
        long rejected = IntStream.range(2, 100)
                .mapToObj(result::pairP)
                .flatMap(p -> Stream.of(p[0][1], p[0][2], p[1][2]))
                .filter(p -> p <= 0.05f)
                .count();
        assertThat(rejected / 294.0).isLessThan(0.09);
        assertThat(result.pairPMax(1)[0][2]).isEqualTo(0.025f);
    }

    @Test
    void modelsPValuesHoldTheirLevelWhereClassesDifferInOtherWays() {
        var random = new Random(8);
        Epochs noise = onALine(each(8, 4), 5, 300, 6, 8);
        double[][][] data = Geometry.data(noise);
        double[] patterns = random.doubles(8 * 5 * 300).toArray();
        for (int i = 0; i < data.length * 1500; i++) {
            int c = noise.classes().indexOf(noise.labels().get(i / 1500));
            data[i / 1500][i % 1500 / 300][i % 300] += 5 * patterns[c * 1500 + i % 1500];
        }
        float[] p = Rsa.of(Distance.EUCLIDEAN)
                .folds(2)
                .compareWith("line", noise.classes(), Geometry.line(8))
                .modelPermutations(99)
                .run(Geometry.epochs(data, noise.labels()))
                .array("p_line")
                .values();
        assertThat(p[1]).isEqualTo(0.01f);
        assertThat(IntStream.range(2, 300).filter(time -> p[time] <= 0.05f).count() / 298.0)
                .isBetween(0.02, 0.09);
    }

    @Test
    void theNoiseCeilingBracketsTheTrueModel() {
        for (RdmComparison comparison : List.of(RdmComparison.PEARSON, RdmComparison.SPEARMAN, RdmComparison.KENDALL)) {
            List<SubjectMap> subjects = IntStream.range(0, 8)
                    .mapToObj(seed -> onALine(each(6, 10), 6, 2, 0.4, seed))
                    .map(epochs -> SubjectMap.of(
                            "s" + epochs.trial(0)[0][0],
                            Rsa.of(Distance.EUCLIDEAN)
                                    .comparison(comparison)
                                    .compareWith("line", epochs.classes(), Geometry.line(6))
                                    .run(epochs)))
                    .toList();
            GroupResult group = Group.of(GroupTest.TTEST).run(subjects);
            assertThat(group.mean()[1]).isBetween(group.array("ceiling_low")[1] - 0.03, group.array("ceiling_high")[1]);
            assertThat(group.array("ceiling_low")[0]).isCloseTo(0, within(0.3));
            assertThat(group.array("ceiling_high")[0]).isGreaterThan(group.array("ceiling_low")[0] + 0.1);
        }
    }

    @Test
    void aClassWithTooFewTrialsIsNamed() {
        for (Distance distance : Distance.values()) {
            assertThatThrownBy(() -> Rsa.of(distance).run(onALine(new int[] {9, 3, 9}, 4, 2, 1, 0)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("'c1' has 3 trials");
        }
    }
}
