package org.neurolane.internal.bench;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.bench.solvers.SvmSolver;
import org.neurolane.internal.bench.tables.Estimate;
import org.neurolane.internal.bench.tables.Markdown;
import org.neurolane.internal.engine.data.Text;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH suites of decoding, and sets their results side by side. */
record KernelTables(boolean quick) {
    void print() throws RunnerException {
        products();
        fits();
    }

    private void products() throws RunnerException {
        Estimate peak = counter(run("ProductBenchmark.peak", 200).getFirst(), "flops");
        Markdown.table(
                "Single-precision products on one core, in GFLOP/s. The measured FMA peak is " + peak + ".",
                "Rows × depth × columns",
                "SIMD",
                "Of the peak",
                "Scalar",
                "SIMD / scalar",
                "ND4J",
                "SIMD / ND4J",
                "Its OpenBLAS alone",
                "SIMD / OpenBLAS");
        List<RunResult> ours = run("ProductBenchmark.product", 200);
        List<RunResult> direct = run("Nd4jProductBenchmark.blas", 100);
        for (RunResult peer : run("Nd4jProductBenchmark.product", 200)) {
            String shape = peer.getParams().getParam("shape");
            Estimate simd = counter(find(ours, shape, "simd"), "flops");
            Estimate scalar = counter(find(ours, shape, "scalar"), "flops");
            Estimate nd4j = counter(peer, "flops");
            Estimate blas = counter(find(direct, shape, null), "flops");
            String share = Text.format("%.0f%%", 100 * simd.over(peak).mean());
            Markdown.row(
                    shape.replace("x", " × "),
                    simd,
                    share,
                    scalar,
                    simd.over(scalar),
                    nd4j,
                    simd.over(nd4j),
                    blas,
                    simd.over(blas));
        }
    }

    private static RunResult find(List<RunResult> results, String shape, @Nullable String backend) {
        return results.stream()
                .filter(result -> result.getParams().getParam("shape").equals(shape)
                        && Objects.equals(result.getParams().getParam("backend"), backend))
                .findFirst()
                .orElseThrow();
    }

    private void fits() throws RunnerException {
        Markdown.table(
                "Linear SVMs on one core: 320 trials of 64 channels with shuffled labels, C = 1.",
                "Solver",
                "Fits per second",
                "SIMD / this");
        Map<SvmSolver, Estimate> rates = new EnumMap<>(SvmSolver.class);
        for (RunResult result : run("SvmBenchmark.fit", 400)) {
            rates.put(SvmSolver.valueOf(result.getParams().getParam("solver")), counter(result, "fits"));
        }
        Estimate simd = requireNonNull(rates.get(SvmSolver.SIMD));
        rates.forEach(
                (solver, rate) -> Markdown.row(solver.title(), rate, solver == SvmSolver.SIMD ? "" : simd.over(rate)));
    }

    /** The forks inherit this JVM's flags, which are the launcher's. */
    private List<RunResult> run(String benchmark, int quickMilliseconds) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("\\." + benchmark + "$")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        if (quick) {
            TimeValue time = TimeValue.milliseconds(quickMilliseconds);
            options.warmupIterations(4)
                    .warmupTime(time)
                    .measurementIterations(3)
                    .measurementTime(time);
        } else {
            options.forks(3);
        }
        return List.copyOf(new Runner(options.build()).run());
    }

    private static Estimate counter(RunResult result, String name) {
        var statistics = requireNonNull(result.getSecondaryResults().get(name)).getStatistics();
        return new Estimate(
                statistics.getMean(), statistics.getStandardDeviation() / Math.sqrt((double) statistics.getN()));
    }
}
