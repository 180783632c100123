package org.neurolane.internal.bench;

import java.util.List;
import org.neurolane.internal.bench.data.SyntheticTrials;
import org.neurolane.internal.bench.solvers.Hyperplane;
import org.neurolane.internal.bench.solvers.SvmProblem;
import org.neurolane.internal.bench.solvers.SvmSolver;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Linear SVMs on 320 trials of 64 channels without an effect. The counter {@code fits} is per second, on one core. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SvmBenchmark {
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long fits;
    }

    @Param
    public SvmSolver solver = SvmSolver.SIMD;

    private SvmProblem problem;

    /** A peer fits one labelling after another, so a few are a fair sample. */
    @Setup
    public void simulate() {
        var trials = SyntheticTrials.of(320, 64, 2, 2);
        problem = SvmProblem.of(trials.at(0), trials.labels(), solver.isBatched() ? 100 : 7, 1);
    }

    @Benchmark
    public List<Hyperplane> fit(Work work) {
        work.fits += problem.labellings().length;
        return solver.fit(problem);
    }
}
