package org.neurolane.internal.kernels.cpu.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neurolane.internal.kernels.RandomMatrices.gaussian;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.opencl.References;
import org.neurolane.internal.kernels.provider.Backends;

class PolisherTest {
    private static final int LANES = 2;
    private final Primitives primitives = Backends.cpu().host();

    /** ADMM by itself takes over 120 iterations in each case. */
    @ParameterizedTest
    @CsvSource({
        "HINGE, 200, 24, 1, 0, plain",
        "HINGE, 150, 12, 10, 0, plain",
        "HINGE, 300, 8, 1, 2, plain",
        "HINGE, 200, 24, 3, 0, twins",
        "HINGE, 200, 24, 3, 0, dependent",
        "HINGE, 140, 72, 10, 0, plain",
        "EPSILON_INSENSITIVE, 200, 24, 3, 1, plain"
    })
    void findsLibsvmsModelInFewIterations(
            Solver.Loss loss, int trials, int features, double cost, float signal, String kind) {
        Matrix x = data(trials, features, kind);
        var margin = new Solver.Margin(loss, lanes(x, loss, signal, LANES), cost, true);
        var steps = new AtomicInteger();
        Fits fits = fit(counting(steps), margin, x);

        double error = 0;
        for (int lane = 0; lane < LANES; lane++) {
            double[] ours = References.decisions(fits, lane, x);
            double[] theirs = References.libsvm(x, margin.lanes().get(lane), margin);
            for (int trial = 0; trial < trials; trial++) {
                error += Math.abs(ours[trial] - theirs[trial]) / trials / LANES;
            }
        }
        assertThat(error).isLessThan(3e-3);
        assertThat(steps.get() / LANES).isLessThan(100);
    }

    /** Many lanes gather their inner products from the whole kernel matrix, and one alone multiplies its own. */
    @Test
    void aLanesBitsDoNotDependOnItsCompany() {
        Matrix x = data(160, 24, "plain");
        List<BoxSteps.Box> lanes = lanes(x, Solver.Loss.HINGE, 0, 60);
        Fits together = fit(primitives, new Solver.Margin(Solver.Loss.HINGE, lanes, 1, true), x);
        for (int lane : new int[] {0, 47, 48, 59}) {
            Fits alone = fit(primitives, new Solver.Margin(Solver.Loss.HINGE, List.of(lanes.get(lane)), 1, true), x);
            assertThat(alone.weights().row(0)).isEqualTo(together.weights().row(lane));
            assertThat(alone.intercepts()[0]).isEqualTo(together.intercepts()[lane]);
        }
    }

    private static Fits fit(Primitives primitives, Solver.Margin margin, Matrix x) {
        return new CpuDecoders(primitives).fit(1, _ -> new Problem(margin, x)).getFirst();
    }

    /** Twins are trials that occur twice. Dependent features sum to 0, as after an average reference. */
    private static Matrix data(int trials, int features, String kind) {
        Matrix x = gaussian(trials, features, 1);
        for (int trial = 0; trial < trials; trial++) {
            if (kind.equals("twins") && trial % 4 == 1) {
                x.copyRow(trial, x, trial - 1);
            } else if (kind.equals("dependent")) {
                x.set(trial, 0, -x.get(trial, 1) - x.get(trial, 2));
            }
        }
        for (int feature = 0; feature < features; feature++) {
            float mean = 0;
            for (int trial = 0; trial < trials; trial++) {
                mean += x.get(trial, feature) / trials;
            }
            for (int trial = 0; trial < trials; trial++) {
                x.set(trial, feature, x.get(trial, feature) - mean);
            }
        }
        return x;
    }

    private static List<BoxSteps.Box> lanes(Matrix x, Solver.Loss loss, float signal, int count) {
        Matrix noise = gaussian(count, x.rows(), 2);
        boolean hinge = loss == Solver.Loss.HINGE;
        return IntStream.range(0, count)
                .mapToObj(lane -> {
                    float[] present = Matrix.filled(x.rows(), 1);
                    var box = new BoxSteps.Box(
                            noise.row(lane), new float[present.length], present.clone(), present, hinge ? 0 : 0.1f);
                    for (int trial = 0; trial < x.rows(); trial++) {
                        float value = noise.get(lane, trial) + signal * x.get(trial, 0);
                        box.targets()[trial] = hinge ? Math.signum(value) : value;
                        box.lower()[trial] = hinge && value > 0 ? 0 : -1;
                        box.upper()[trial] = hinge && value < 0 ? 0 : 1;
                    }
                    return box;
                })
                .toList();
    }

    private Primitives counting(AtomicInteger steps) {
        BoxSteps counted = proxy(BoxSteps.class, (_, method, arguments) -> {
            steps.addAndGet(method.getName().equals("step") ? 1 : 0);
            return method.invoke(primitives.boxSteps(), arguments);
        });
        return proxy(
                Primitives.class,
                (_, method, arguments) ->
                        method.getName().equals("boxSteps") ? counted : method.invoke(primitives, arguments));
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
