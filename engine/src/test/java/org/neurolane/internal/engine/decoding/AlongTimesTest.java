package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.neurolane.internal.engine.decoding.Oracles.libsvm;
import static org.neurolane.internal.engine.decoding.Oracles.newton;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Metric;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.decoding.Oracles.Oracle;

/** Models with few lanes and enough times to be fitted side by side, beside LIBSVM and double precision. */
class AlongTimesTest {
    private static final int TIMES = 8;
    private static final Oracle LDA = Oracles.lda(Double.NaN, false);
    private static final Oracle SVM = libsvm(_ -> {});
    private static final Oracle RIDGE = newton((y, f) -> new double[] {(f - y) / 4, 0.25}, true);

    static Stream<Arguments> models() {
        return Stream.of(
                argumentSet("lda", Models.lda(), LDA, 2, 1e-4),
                argumentSet("lda of 4 classes", Models.lda(), LDA, 4, 1e-4),
                argumentSet("lda with fixed shrinkage", Models.lda().shrinkage(0.3), Oracles.lda(0.3, false), 3, 1e-4),
                argumentSet("ridge", Models.ridge().alpha(4), RIDGE, 0, 1e-4),
                argumentSet("svm", Models.svm(), SVM, 2, 2e-2),
                argumentSet("svm with a tiny cost", Models.svm().cost(1e-4), libsvm(p -> p.C = 1e-4), 2, 2e-2),
                argumentSet("svm with a large cost", Models.svm().cost(100), libsvm(p -> p.C = 100), 2, 2e-2),
                argumentSet("svm of 6 classes", Models.svm().summedMargins(), SVM, 6, 2e-2),
                argumentSet(
                        "weighted svm",
                        Models.svm().cost(0.02).classWeights(Map.of("1", 2.7)),
                        libsvm(p -> {
                            p.C = 0.02;
                            p.nr_weight = 1;
                            p.weight_label = new int[] {1};
                            p.weight = new double[] {2.7};
                        }),
                        2,
                        2e-2));
    }

    private static Data draw(int trials, int channels, int classes) {
        Data data = Data.mixed(trials, channels, TIMES, Math.max(2, classes));
        return classes > 0 ? data : data.label(trial -> 2 * data.y()[trial] + Math.sin(trial));
    }

    private static double error(Decoding decoding, Data data, Oracle oracle, Scaling scaling) {
        return new PlainLoop(data, decoding.scale(scaling).run(data.epochs()), oracle, scaling).decisionError();
    }

    /** Two folds form their own scatter, and four subtract theirs from the whole. */
    @ParameterizedTest
    @MethodSource("models")
    void decisionsAgreeWithMoreAndWithFewerTrialsThanChannels(
            Model model, Oracle oracle, int classes, double tolerance) {
        for (Data data : List.of(draw(50, 7, classes), draw(28, 5, classes), draw(30, 33, classes))) {
            for (int folds : new int[] {2, 4}) {
                assertThat(error(Decoding.of(model).folds(folds), data, oracle, Scaling.TRAIN))
                        .as("%d trials in %d folds", data.y().length, folds)
                        .isLessThan(tolerance);
            }
        }
    }

    @Test
    void moreTrialsAndChannelsThanOneChunkAgree() {
        for (Data data : List.of(draw(210, 9, 2), draw(20, 70, 2))) {
            assertThat(error(Decoding.of(Models.lda()).folds(4), data, LDA, Scaling.TRAIN))
                    .isLessThan(1e-4);
        }
    }

    /** Such data is fitted in its own rank, where the shrinkage must still count every channel. */
    @Test
    void manyChannelsOfLowRankAgree() {
        Data sources = draw(40, 5, 2);
        Data data = draw(40, 100, 2)
                .map((trial, channel, time, _) -> IntStream.range(0, 5)
                        .mapToDouble(
                                source -> Math.sin((1 + channel) * (1 + source)) * sources.x()[trial][source][time])
                        .sum());
        assertThat(error(Decoding.of(Models.lda()).folds(2), data, LDA, Scaling.TRAIN))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "MIN_MAX", "RANGE"})
    void otherScalingsAgree(Scaling scaling) {
        assertThat(error(Decoding.of(Models.lda()), draw(40, 6, 2), LDA, scaling))
                .isLessThan(1e-4);
        assertThat(error(Decoding.of(Models.ridge().alpha(4)), draw(40, 6, 0), RIDGE, scaling))
                .isLessThan(1e-4);
        assertThat(error(Decoding.of(Models.svm()), draw(20, 24, 2), SVM, scaling))
                .isLessThan(2e-2);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 70})
    void anEffectThatDwarfsTheNoiseIsNotLostToRounding(int channels) {
        Data weak = draw(60, channels, 3);
        Data data = weak.map((trial, channel, _, value) -> value + 1000 * ((weak.y()[trial] + channel) % 3));
        assertThat(error(Decoding.of(Models.lda()), data, LDA, Scaling.TRAIN)).isLessThan(1e-3);
    }

    @Test
    void shuffledLabelsAndOtherTestTimesAgree() {
        Data data = draw(40, 5, 2);
        DecodingResult result =
                Decoding.of(Models.lda()).folds(4).generalize().permutations(2).run(data.epochs());
        var plain = new PlainLoop(data, result, LDA, Scaling.TRAIN);
        assertThat(result.nullMap(Metric.AUC, 1).values())
                .containsExactly(plain.generalization(plain.shuffled(1), false), within(1e-6f));
    }

    /** An artifact at one time has some folds fitted again there. */
    @ParameterizedTest
    @ValueSource(ints = {6, 50})
    void eachTimeHasTheWeightsAndPatternsThatItHasByItself(int channels) {
        Data data = draw(40, channels, 2)
                .map((trial, channel, time, value) -> trial + channel == 0 && time == 2 ? 100 : value);
        DecodingResult all = Decoding.of(Models.lda()).run(data.epochs());
        for (int time : new int[] {1, 2}) {
            double[][][] x = Arrays.stream(data.x())
                    .map(trial -> Arrays.stream(trial)
                            .map(channel -> new double[] {channel[time]})
                            .toArray(double[][]::new))
                    .toArray(double[][][]::new);
            DecodingResult alone = Decoding.of(Models.lda()).run(new Data(x, data.y()).epochs());
            for (String name : List.of("weights", "patterns")) {
                assertThat(all.array(name).matrix()[time])
                        .containsExactly(alone.array(name).values(), within(2e-3f));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 50})
    void aFlatChannelIsLeftOut(int channels) {
        Data data = draw(40, channels, 2);
        Decoding decoding = Decoding.of(Models.lda().shrinkage(0.2));
        float[] weights = decoding.run(data.map((_, channel, _, value) -> channel == 2 ? 0.1 : value)
                        .epochs())
                .array("weights")
                .values();
        assertThat(IntStream.range(0, weights.length).filter(i -> weights[i] == 0 || Float.isNaN(weights[i])))
                .containsExactlyElementsOf(IntStream.range(0, TIMES)
                        .mapToObj(time -> time * channels + 2)
                        .toList());
    }

    /** Trial 0 and the changed trials are in the first of four folds. One change is an artifact at a single time. */
    @ParameterizedTest
    @MethodSource("models")
    void aFoldsTestTrialsAndTheirLabelsLeaveItsModelAsItWas(Model model, Oracle unused, int classes, double tolerance) {
        Data data = draw(classes == 2 ? 32 : 48, 7, classes);
        int held = data.y().length / 4;
        Data changed = data.map((trial, channel, time, value) ->
                        trial == 0 || trial >= held ? value : (time == 2 ? 1e4 : 2) * (channel - value))
                .label(trial -> data.y()[trial == 0 || trial >= held ? trial : (trial + 1) % held]);
        float[] before = decisionsOfFirstTrial(model, data);
        double size = IntStream.range(0, before.length)
                .mapToDouble(i -> Math.abs(before[i]))
                .max()
                .orElseThrow();
        assertThat(decisionsOfFirstTrial(model, changed)).containsExactly(before, within((float) (tolerance * size)));
    }

    private static float[] decisionsOfFirstTrial(Model model, Data data) {
        List<Integer> groups = IntStream.range(0, data.y().length)
                .mapToObj(trial -> 4 * trial / data.y().length)
                .toList();
        float[] all = Decoding.of(model)
                .uneven()
                .leaveOneGroupOut()
                .run(data.epochs().withGroups(groups))
                .array("decisions")
                .values();
        return Arrays.copyOf(all, all.length / data.y().length);
    }
}
