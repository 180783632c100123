package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.FeatureKind;
import org.neurolane.Kernel;
import org.neurolane.Metric;
import org.neurolane.Model;
import org.neurolane.Models;
import org.neurolane.Remainder;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.engine.tiles.TileStore;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Strips;
import org.neurolane.internal.kernels.provider.Backends;

/** Things that must be equal, whichever way they are computed. */
class IdentityTest {
    private static final Data DATA = Data.mixed(45, 6, 19, 2);

    static Stream<Decoding> analyses() {
        return Stream.of(
                Decoding.of(Models.lda()).pca(4),
                Decoding.of(Models.svm().balanced()).repeats(2),
                Decoding.of(Models.svm().kernel(Kernel.RBF))
                        .supertrials(2, Remainder.APPEND)
                        .repeats(2),
                Decoding.of(Models.lda().shrinkage(0.1, 0.9))
                        .noiseNormalisation()
                        .developmentSearch(3));
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void theDiagonalOfAGeneralizationIsTheTimeCourse(Decoding decoding) {
        DecodingResult course = decoding.permutations(3).run(DATA.epochs());
        DecodingResult matrix = decoding.permutations(3).generalize().run(DATA.epochs());
        for (int time = 0; time < 19; time++) {
            assertThat(matrix.score(Metric.AUC).matrix()[time][time])
                    .isEqualTo(course.score(Metric.AUC).values()[time]);
            assertThat(matrix.nullMap(Metric.ACCURACY, 2).matrix()[time][time])
                    .isEqualTo(course.nullMap(Metric.ACCURACY, 2).values()[time]);
        }
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void threadsAndMemoryChangeNoBit(Decoding decoding) {
        Decoding analysis = decoding.generalize().permutations(7);
        Resources ample = Resources.defaults().withThreads(4);
        Contents one = run(analysis, new Resources(ample.backend(), 1, 10_000, ample.storage(), ample.progress()));
        Contents other = run(analysis, ample);
        for (String name : one.arrays().names()) {
            assertThat(Arrays.equals(other.arrays().doubles(name), one.arrays().doubles(name)))
                    .as(name)
                    .isTrue();
        }
    }

    private static Contents run(Decoding analysis, Resources resources) {
        return new DecodingAssembly()
                .runInMemory(analysis.job(TrainTestSets.of(Trials.from(DATA.epochs())), resources), resources);
    }

    @Test
    void generalizationFitsOnceForEachTimeAndFold() {
        Decoding analysis = Decoding.of(Models.diagonalLda()).generalize();
        Job job = analysis.job(TrainTestSets.of(Trials.from(DATA.epochs())), Resources.defaults());
        var fits = new AtomicInteger();
        run(analysis, Resources.defaults().withBackend(counting(fits)));
        assertThat(fits.get()).isEqualTo(19 * 5).isEqualTo((int) job.estimate().fits());
    }

    @Test
    void aPartOfAJobAsksForTheBackendOfTheWhole() {
        List<Object> asked = new ArrayList<>();
        var backend = (Backend) Proxy.newProxyInstance(
                Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, (_, method, arguments) -> {
                    if (method.getName().equals("forJob")) {
                        asked.add(arguments[0]);
                    }
                    return method.invoke(Backends.cpu(), arguments);
                });
        Job job = Decoding.of(Models.lda())
                .permutations(30)
                .job(
                        TrainTestSets.of(Trials.from(DATA.epochs())),
                        Resources.defaults().withBackend(backend));
        job.compute(new int[] {1}, TileStore.inMemory(job.tiles()));
        assertThat(asked).containsExactly(job.estimate().operations());
    }

    /** The CPU backend, which counts the problems that it is given. */
    static Backend counting(AtomicInteger fits) {
        Decoders real = Backends.cpu().decoders();
        Decoders counting = new Decoders() {
            @Override
            public List<Fits> fit(int count, IntFunction<Problem> problems) {
                fits.addAndGet(count);
                return real.fit(count, problems);
            }

            @Override
            public float[] generalize(List<FoldModels> folds, Strips test, Scoring scoring) {
                return real.generalize(folds, test, scoring);
            }
        };
        return withDecoders(Backends.cpu(), counting);
    }

    private static Backend withDecoders(Backend backend, Decoders decoders) {
        return (Backend) Proxy.newProxyInstance(
                Backend.class.getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "decoders" -> decoders;
                    case "forJob" -> proxy;
                    default -> method.invoke(backend, arguments);
                });
    }

    @Test
    void theScalarBackendAgrees() {
        Decoding analysis = Decoding.of(Models.svm().balanced()).generalize();
        assertThat(run(analysis, Resources.defaults().withBackend(Backends.scalar()))
                        .arrays()
                        .floats("decisions"))
                .containsExactly(run(analysis, Resources.defaults()).arrays().floats("decisions"), within(0.03f));
    }

    @Test
    void aPolynomialKernelOfDegreeOneIsTheLinearModel() {
        Model linear = Models.svm().balanced();
        assertThat(Decoding.of(linear.polynomial(1, 0).gamma(1))
                        .run(DATA.epochs())
                        .array("decisions")
                        .values())
                .containsExactly(
                        Decoding.of(linear)
                                .run(DATA.epochs())
                                .array("decisions")
                                .values(),
                        within(0.1f));
    }

    @Test
    void allPrincipalComponentsGiveTheWeightsAndPatternsOfNone() {
        DecodingResult plain = Decoding.of(Models.lda()).run(DATA.epochs());
        DecodingResult rotated = Decoding.of(Models.lda()).pca(6).run(DATA.epochs());
        assertThat(rotated.weights()[3]).containsExactly(plain.weights()[3], within(1e-4f));
        assertThat(rotated.patterns()[3]).containsExactly(plain.patterns()[3], within(1e-3f));
    }

    @Test
    void weightsAndPatternsAreInTheInputsUnits() {
        // Channel 1 only measures the noise in channel 0: it gets a weight, but no pattern.
        Data noise = Data.noise(600, 2, 1, 2, 7);
        Data data = noise.label(trial -> noise.x()[trial][0][0])
                .map((trial, channel, _, value) ->
                        channel == 0 ? 1e-6 * (value + noise.x()[trial][1][0]) : 1e-13 * value);
        DecodingResult result = Decoding.of(Models.ridge().alpha(1e-3)).run(data.epochs());
        assertThat(result.weights()[0][0]).isCloseTo(1e6f, withinPercentage(0.1));
        assertThat(result.weights()[0][1]).isCloseTo(-1e13f, withinPercentage(0.1));
        assertThat(result.patterns()[0][0]).isCloseTo(1e-6f, withinPercentage(20));
        assertThat(result.patterns()[0][1]).isCloseTo(0, within(0.15e-13f));
    }

    @Test
    void windowsAreTheirSamplesMeansOrTheSamples() {
        Decoding lda = Decoding.of(Models.lda());
        DecodingResult spatial = lda.windows(0.04, 0.03, FeatureKind.SPATIAL).run(DATA.epochs());
        assertThat(spatial.times())
                .containsExactly(new double[] {0.015, 0.045, 0.075, 0.105, 0.135, 0.165}, within(1e-12));
        assertThat(spatial.array("windows").matrix()[1]).containsExactly(0.03f, 0.06f);
        Data means = Data.noise(45, 6, 6, 2, 0)
                .map((trial, channel, window, _) -> Arrays.stream(DATA.x()[trial][channel], 3 * window, 3 * window + 4)
                                .sum()
                        / 4)
                .label(trial -> DATA.y()[trial]);
        assertThat(spatial.array("decisions").values())
                .containsExactly(lda.run(means.epochs()).array("decisions").values(), within(1e-4f));

        Data samples = Data.noise(45, 4, 6, 2, 0)
                .map((trial, sample, window, _) -> DATA.x()[trial][5][3 * window + sample])
                .label(trial -> DATA.y()[trial]);
        assertThat(lda.windows(0.04, 0.03, FeatureKind.TEMPORAL)
                        .run(DATA.epochs())
                        .score(Metric.AUC)
                        .matrix()[5])
                .containsExactly(lda.run(samples.epochs()).score(Metric.AUC).values(), within(1e-6f));
    }

    @Test
    void theDetailsAddUpToTheScores() {
        DecodingResult result =
                Decoding.of(Models.lda()).repeats(2).run(Data.mixed(60, 6, 1, 3).epochs());
        float[] confusion = result.array("confusion").values();
        assertThat(Data.mean(result.array("fold_auc").values()))
                .isCloseTo(result.score(Metric.AUC).values()[0], within(1e-6));
        assertThat((confusion[0] + confusion[4] + confusion[8]) / 120)
                .isCloseTo(result.score(Metric.ACCURACY).values()[0], within(1e-6f));
        assertThat(confusion[0] + confusion[1] + confusion[2]).isEqualTo(60);

        DecodingResult pooled = Decoding.of(Models.lda())
                .leaveOneOut()
                .run(Data.mixed(60, 6, 1, 2).epochs());
        assertThat(Data.mean(pooled.array("roc").values()))
                .isCloseTo(pooled.score(Metric.AUC).values()[0], within(0.02));
    }
}
