package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.neurolane.internal.engine.decoding.Oracles.libsvm;
import static org.neurolane.internal.engine.decoding.Oracles.newton;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import libsvm.svm_parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Kernel;
import org.neurolane.Metric;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.decoding.Oracles.Oracle;

/** The batched models beside LIBSVM and textbook versions in double precision. */
class AgreementTest {
    private static final Oracle LDA = Oracles.lda(Double.NaN, false);
    private static final Oracle SVM = libsvm(_ -> {});
    private static final Oracle RBF = libsvm(p -> p.kernel_type = svm_parameter.RBF);
    private static final Oracle SQUARED_HINGE =
            newton((y, f) -> (2 * y - 1) * f < 1 ? new double[] {2 * (f - (2 * y - 1)), 2} : new double[2], false);

    private static Oracle svr(int kernel) {
        return libsvm(p -> {
            p.svm_type = svm_parameter.EPSILON_SVR;
            p.kernel_type = kernel;
            p.C = 0.1;
            p.p = 0.1;
        });
    }

    static Stream<Arguments> models() {
        return Stream.of(
                argumentSet("lda", Models.lda(), LDA, 2, 1e-4),
                argumentSet("lda of 4 classes", Models.lda(), LDA, 4, 1e-4),
                argumentSet("lda with fixed shrinkage", Models.lda().shrinkage(0.3), Oracles.lda(0.3, false), 3, 1e-4),
                argumentSet("diagonal lda", Models.diagonalLda(), Oracles.lda(0, true), 3, 1e-4),
                argumentSet("svm", Models.svm(), SVM, 2, 2e-2),
                argumentSet("svm with a tiny cost", Models.svm().cost(1e-2), libsvm(p -> p.C = 1e-2), 2, 2e-2),
                argumentSet("svm with a large cost", Models.svm().cost(100), libsvm(p -> p.C = 100), 2, 2e-2),
                argumentSet("svm of 3 classes", Models.svm().summedMargins(), SVM, 3, 2e-2),
                argumentSet("svm of 6 classes", Models.svm().summedMargins(), SVM, 6, 2e-2),
                argumentSet(
                        "rbf svm of 6 classes", Models.svm().kernel(Kernel.RBF).summedMargins(), RBF, 6, 2e-2),
                argumentSet("rbf svm", Models.svm().kernel(Kernel.RBF), RBF, 2, 2e-2),
                argumentSet(
                        "polynomial svm",
                        Models.svm().polynomial(3, 1),
                        libsvm(p -> {
                            p.kernel_type = svm_parameter.POLY;
                            p.degree = 3;
                            p.coef0 = 1;
                        }),
                        2,
                        2e-2),
                argumentSet(
                        "weighted svm",
                        Models.svm().classWeights(Map.of("1", 3.0)),
                        libsvm(p -> {
                            p.nr_weight = 1;
                            p.weight_label = new int[] {1};
                            p.weight = new double[] {3};
                        }),
                        2,
                        2e-2),
                argumentSet("libsvm itself", Models.svm().libsvm().summedMargins(), SVM, 3, 5e-3),
                argumentSet(
                        "nu-svc",
                        Models.svm().nu(0.5),
                        libsvm(p -> {
                            p.svm_type = svm_parameter.NU_SVC;
                            p.nu = 0.5;
                        }),
                        2,
                        2e-2),
                argumentSet("svr", Models.svr(), svr(svm_parameter.LINEAR), 0, 1e-2),
                argumentSet("rbf svr", Models.svr().kernel(Kernel.RBF), svr(svm_parameter.RBF), 0, 1e-2),
                argumentSet(
                        "ridge",
                        Models.ridge().alpha(4),
                        newton((y, f) -> new double[] {(f - y) / 4, 0.25}, true),
                        0,
                        1e-4),
                argumentSet("squared hinge", Models.squaredHinge(), SQUARED_HINGE, 2, 5e-3),
                argumentSet(
                        "logistic",
                        Models.logistic(),
                        newton(
                                (y, f) -> {
                                    double probability = 1 / (1 + Math.exp(-f));
                                    return new double[] {probability - y, probability * (1 - probability)};
                                },
                                true),
                        2,
                        5e-3));
    }

    @ParameterizedTest
    @MethodSource("models")
    void decisionsAgreeWithMoreAndWithFewerTrialsThanChannels(
            Model model, Oracle oracle, int classes, double tolerance) {
        for (Data drawn :
                List.of(Data.mixed(70, 7, 1, Math.max(2, classes)), Data.mixed(36, 40, 1, Math.max(2, classes)))) {
            Data data = classes > 0 ? drawn : drawn.label(trial -> 2 * drawn.y()[trial] + Math.sin(trial));
            DecodingResult result = Decoding.of(model).folds(3).run(data.epochs());
            assertThat(new PlainLoop(data, result, oracle, Scaling.TRAIN).decisionError())
                    .as("%d trials", data.y().length)
                    .isLessThan(tolerance);
            assertThat(result.warnings())
                    .noneMatch(warning -> warning.contains("LIBSVM") || warning.contains("converge"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "MIN_MAX", "RANGE"})
    void otherScalingsAgreeForModelsThatFeelThem(Scaling scaling) {
        Data data = Data.mixed(60, 6, 1, 2).map((_, _, _, value) -> value / 3);
        Map.of(Models.lda(), LDA, Models.svm().kernel(Kernel.RBF), RBF, Models.squaredHinge(), SQUARED_HINGE)
                .forEach((model, oracle) -> {
                    DecodingResult result = Decoding.of(model).scale(scaling).run(data.epochs());
                    assertThat(new PlainLoop(data, result, oracle, scaling).decisionError())
                            .isLessThan(2e-2);
                });
    }

    static Stream<Arguments> generalizations() {
        return Stream.of(
                argumentSet("lda", Models.lda(), LDA, 50, 9, 1e-6f),
                argumentSet("wide lda", Models.lda(), LDA, 24, 33, 1e-6f),
                argumentSet(
                        "svm",
                        Models.svm().balanced(),
                        libsvm(p -> {
                            p.nr_weight = 2;
                            p.weight_label = new int[] {0, 1};
                            p.weight = new double[] {0.75, 1.5};
                        }),
                        54,
                        9,
                        2e-2f),
                argumentSet("wide svm", Models.svm(), SVM, 36, 40, 2e-2f),
                argumentSet("rbf svm", Models.svm().kernel(Kernel.RBF), RBF, 54, 9, 2e-2f));
    }

    @ParameterizedTest
    @MethodSource("generalizations")
    void generalizationAgreesForObservedAndShuffledLabels(
            Model model, Oracle oracle, int trials, int channels, float tolerance) {
        Data data = Data.mixed(trials, channels, 2, 2);
        DecodingResult result =
                Decoding.of(model).folds(3).generalize().permutations(60).run(data.epochs());
        var plain = new PlainLoop(data, result, oracle, Scaling.TRAIN);
        assertThat(result.score(Metric.AUC).values())
                .containsExactly(plain.generalization(data.y(), false), within(tolerance));
        for (int permutation : new int[] {0, 59}) {
            assertThat(result.nullMap(Metric.AUC, permutation).values())
                    .containsExactly(plain.generalization(plain.shuffled(permutation), false), within(tolerance));
        }
    }

    @Test
    void leaveOneOutPoolsItsPredictions() {
        Data data = Data.mixed(21, 4, 2, 2);
        DecodingResult result = Decoding.of(Models.lda())
                .leaveOneOut()
                .generalize()
                .permutations(5)
                .run(data.epochs());
        var plain = new PlainLoop(data, result, LDA, Scaling.TRAIN);
        assertThat(result.score(Metric.AUC).values())
                .containsExactly(plain.generalization(data.y(), true), within(1e-6f));
        assertThat(result.nullMap(Metric.AUC, 4).values())
                .containsExactly(plain.generalization(plain.shuffled(4), true), within(1e-6f));
    }

    @Test
    void anEffectThatDwarfsTheNoiseIsNotLostToRounding() {
        Data weak = Data.mixed(60, 6, 1, 3);
        Data data = weak.map((trial, channel, _, value) -> value + 1000 * ((weak.y()[trial] + channel) % 3));
        DecodingResult result = Decoding.of(Models.lda()).run(data.epochs());
        assertThat(new PlainLoop(data, result, LDA, Scaling.TRAIN).decisionError())
                .isLessThan(1e-3);
    }

    @Test
    void withoutSupportVectorsOnTheMarginTheInterceptIsLibsvms() {
        Data data = Data.noise(40, 5, 1, 2, 3);
        DecodingResult result = Decoding.of(Models.svm().cost(1e-4)).run(data.epochs());
        assertThat(new PlainLoop(data, result, libsvm(p -> p.C = 1e-4), Scaling.TRAIN).decisionError())
                .isLessThan(1e-2);
    }

    @Test
    void libsvmFinishesWhatSinglePrecisionCannotCertify() {
        Data drawn = Data.mixed(15, 30, 1, 2);
        Data data = drawn.label(trial -> Math.sin(trial));
        DecodingResult result = Decoding.of(Models.svr().cost(1e7)).folds(3).run(data.epochs());
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("LIBSVM finished"));
        assertThat(new PlainLoop(
                                data,
                                result,
                                libsvm(p -> {
                                    p.svm_type = svm_parameter.EPSILON_SVR;
                                    p.C = 1e7;
                                    p.p = 0.1;
                                }),
                                Scaling.TRAIN)
                        .decisionError())
                .isLessThan(1e-2);
    }
}
