package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.neurolane.internal.engine.decoding.Oracles.libsvm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.Oracles.Oracle;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.StoredFeatures;
import org.neurolane.internal.engine.features.Subspace;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;

/** Many channels that mix a few sources. */
class SubspaceTest {
    private static final int CHANNELS = 100;
    private static final int RANK = 6;
    private static final Data MIXED = mix(Data.mixed(48, RANK, 18, 2));

    private static Data mix(Data sources) {
        double[][][] mixing = Data.noise(CHANNELS, RANK, 1, 2, 5).x();
        Data blank = Data.noise(sources.y().length, CHANNELS, 18, 2, 0).label(trial -> sources.y()[trial]);
        return blank.map((trial, channel, time, _) -> IntStream.range(0, RANK)
                .mapToDouble(
                        source -> (1 + channel % 7) * mixing[channel][source][0] * sources.x()[trial][source][time])
                .sum());
    }

    /** The dimensions that were found, or 0. */
    private static int dimensions(Data data) {
        Trials trials = Trials.from(data.epochs());
        Resources resources = Resources.defaults();
        var layout = FeatureLayout.of(Analysis.DECODE.defaults(), trials);
        try (var features = new StoredFeatures(trials, Each.alone(Each.index(48)), layout, resources);
                Subspace subspace = Subspace.find(features, 2, resources)) {
            return subspace == null ? 0 : subspace.features();
        }
    }

    @Test
    void itHoldsTheSourcesAndTheStoredOffset() {
        assertThat(dimensions(MIXED)).isEqualTo(RANK + 1);
    }

    @Test
    void oneFaintSampleOutsideItIsEnoughToGoWithout() {
        assertThat(dimensions(Data.noise(48, CHANNELS, 18, 2, 1))).isZero();
        assertThat(dimensions(MIXED.map((trial, channel, time, value) ->
                        trial == 47 && channel == 3 && time == 17 ? value + 0.1 : value)))
                .isZero();
    }

    static Stream<Arguments> models() {
        Oracle lda = Oracles.lda(Double.NaN, false);
        return Stream.of(
                argumentSet("lda", Models.lda(), lda, Scaling.TRAIN, 1e-4),
                argumentSet("unscaled lda", Models.lda(), lda, Scaling.NONE, 1e-4),
                argumentSet("svm", Models.svm().cost(0.1), libsvm(p -> p.C = 0.1), Scaling.TRAIN, 2e-2),
                argumentSet("min-max svm", Models.svm(), libsvm(_ -> {}), Scaling.MIN_MAX, 2e-2));
    }

    @ParameterizedTest
    @MethodSource("models")
    void decisionsAreThoseOfAllChannels(Model model, Oracle oracle, Scaling scaling, double bound) {
        DecodingResult result = Decoding.of(model).scale(scaling).folds(2).run(MIXED.epochs());
        assertThat(new PlainLoop(MIXED, result, oracle, scaling).decisionError())
                .isLessThan(bound);
    }

    @Test
    void mapsWeightsAndPatternsAreThoseOfAllChannels() {
        // Too faint to matter, and too strong for rounding.
        Data faint = Data.noise(48, CHANNELS, 18, 2, 9);
        Data full = MIXED.map((trial, channel, time, value) -> value + 1e-3 * faint.x()[trial][channel][time]);
        assertThat(dimensions(full)).isZero();
        Decoding decoding =
                Decoding.of(Models.lda().shrinkage(0.5)).generalize().permutations(3);
        DecodingResult reduced = decoding.run(MIXED.epochs());
        DecodingResult whole = decoding.run(full.epochs());
        for (String name : List.of("weights", "patterns", "score_auc", "null_auc")) {
            float[] expected = whole.array(name).values();
            double largest = IntStream.range(0, expected.length)
                    .mapToDouble(i -> Math.abs(expected[i]))
                    .max()
                    .orElseThrow();
            // One pair of test trials that swaps is 0.017 of AUC.
            float bound = (float) (name.endsWith("auc") ? 0.02 : 2e-3 * largest);
            assertThat(reduced.array(name).values()).as(name).containsExactly(expected, within(bound));
        }
    }
}
