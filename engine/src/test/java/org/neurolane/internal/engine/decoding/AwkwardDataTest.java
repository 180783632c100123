package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neurolane.BadInputException;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Epochs;
import org.neurolane.Metric;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Scaling;

/** Units, offsets, lost rank, flat channels and labels of every kind. */
class AwkwardDataTest {
    private static final Data BASE = Data.base();

    static Stream<Model> models() {
        return Stream.of(Models.lda(), Models.svm());
    }

    private static float aucAtEffect(DecodingResult result) {
        return result.score(Metric.AUC).values()[2];
    }

    @ParameterizedTest
    @MethodSource("models")
    void unitsAndOffsetsChangeNoDecision(Model model) {
        DecodingResult plain = Decoding.of(model).run(BASE.epochs());
        assertThat(aucAtEffect(plain)).isGreaterThan(0.95f);
        for (Data.Change change : List.<Data.Change>of(
                (_, _, _, value) -> value * 1e-13,
                (_, _, _, value) -> value * 1e6,
                (_, channel, _, value) -> value + 1e7 * (channel + 1),
                (_, channel, _, value) -> value * (channel < 4 ? 1e-13 : 1e-5))) {
            assertThat(Decoding.of(model)
                            .run(BASE.map(change).epochs())
                            .array("decisions")
                            .values())
                    .containsExactly(plain.array("decisions").values(), within(0.03f));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void teslaIsDecodedWithoutScaling(Model model) {
        assertThat(aucAtEffect(Decoding.of(model)
                        .scale(Scaling.NONE)
                        .run(BASE.map((_, _, _, value) -> value * 1e-13).epochs())))
                .isGreaterThan(0.95f);
    }

    static Stream<Model> modelsThatInvert() {
        return Stream.of(Models.lda(), Models.lda().shrinkage(0), Models.svm());
    }

    @ParameterizedTest
    @MethodSource("modelsThatInvert")
    void lostRankIsOrdinaryInput(Model model) {
        Data referenced = BASE.map((trial, _, time, value) -> value
                - Arrays.stream(BASE.x()[trial])
                                .mapToDouble(channel -> channel[time])
                                .sum()
                        / 8);
        assertThat(aucAtEffect(Decoding.of(model).run(referenced.epochs()))).isGreaterThan(0.95f);

        Data sources = Data.noise(100, 64, 2, 2, 4);
        Data mixed = Data.noise(100, 306, 2, 2, 5).map((trial, channel, time, _) -> (float) (1e-13
                * IntStream.range(0, 64)
                        .mapToDouble(source -> Math.sin(source * (channel + 1.0) * channel)
                                * (sources.x()[trial][source][time] + time * sources.y()[trial] * 1.5))
                        .sum()));
        DecodingResult result = Decoding.of(model).run(mixed.epochs());
        assertThat(Data.mean(result.array("weights").values())).isFinite();
        assertThat(result.score(Metric.AUC).values()[1]).isGreaterThan(0.9f);
    }

    @ParameterizedTest
    @MethodSource("models")
    void flatChannelsAreHarmlessAndNamed(Model model) {
        Data padded = Data.noise(80, 10, 5, 2, 1)
                .map((trial, channel, time, _) -> channel < 8
                        ? BASE.x()[trial][channel][time]
                        : channel == 9 && trial == 7 && time == 2 ? 1e-7 : 0);
        DecodingResult result = Decoding.of(model).generalize().run(padded.epochs());
        assertThat(Data.mean(result.score(Metric.AUC).values())).isFinite();
        assertThat(result.score(Metric.AUC).matrix()[2][2])
                .isCloseTo(aucAtEffect(Decoding.of(model).run(BASE.epochs())), within(0.02f));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("flat") && warning.contains("ch8, ch9"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void dataWithoutAnyVarianceScoresATie(Model model) {
        assertThat(Decoding.of(model)
                        .run(BASE.map((_, _, _, _) -> 1).epochs())
                        .score(Metric.AUC)
                        .values())
                .containsOnly(0.5f);
    }

    @ParameterizedTest
    @CsvSource({"0,1", "2,3", "-1,1", "1.0,2.0", "face,house"})
    void anyLabelsServeInEitherOrder(String first, String second) {
        Epochs epochs = BASE.epochs()
                .withLabels(Arrays.stream(BASE.y())
                        .mapToObj(y -> y == 0 ? first : second)
                        .toList());
        Decoding svm = Decoding.of(Models.svm());
        DecodingResult result = svm.run(epochs);
        DecodingResult swapped = svm.run(epochs.selectClasses(second, first));
        assertThat(List.of(aucAtEffect(result), aucAtEffect(swapped))).allMatch(auc -> auc > 0.95f);
        assertThat(swapped.classes()).containsExactly(second, first);
        assertThat(svm.metrics(Metric.ACCURACY)
                        .run(epochs)
                        .score(Metric.ACCURACY)
                        .values())
                .containsExactly(result.score(Metric.ACCURACY).values());
    }

    @Test
    void anSvmThatIgnoresTheDataScoresATieAndSaysSo() {
        Epochs unequal =
                Data.noise(200, 3, 4, 5, 6).relabel(label -> label == 0 ? 1 : 0).epochs();
        DecodingResult result = Decoding.of(Models.svm()).run(unequal);
        assertThat(result.score(Metric.AUC).values()).containsOnly(0.5f);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("w = 0") && warning.contains("--class-weight"));
        assertThat(Decoding.of(Models.svm().balanced()).run(unequal).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aSampleThatIsNoNumberIsRefusedByItsPlace(double bad) {
        Epochs epochs = BASE.map((trial, channel, time, value) -> trial == 7 && channel == 2 && time == 3 ? bad : value)
                .epochs();
        assertThatThrownBy(() -> Decoding.of(Models.lda()).run(epochs))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("Trial 7", "channel 2", "sample 3");
    }
}
