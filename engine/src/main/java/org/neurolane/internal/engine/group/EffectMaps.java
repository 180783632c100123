package org.neurolane.internal.engine.group;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.neurolane.Tail;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.run.Parallel;

/** What every test reports of each cell: means, effects and effect sizes with their intervals, and t. */
final class EffectMaps {
    private static final int CELLS_AT_ONCE = 1024;

    final double[] mean;
    final double[] t;

    /** The p of t, by Student's distribution. */
    final double[] p;

    private final Contrast contrast;
    private final Plan plan;
    private final Estimate[] scores;
    private final Estimate[] baselines;
    private final Estimate[] effects;
    private final double[] plainT;
    private final Map<Double, TDistribution> distributions = new ConcurrentHashMap<>();
    private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

    EffectMaps(Contrast contrast, Plan plan, int threads) {
        this.contrast = contrast;
        this.plan = plan;
        int cells = contrast.cells();
        mean = new double[cells];
        t = new double[cells];
        p = new double[cells];
        plainT = new double[cells];
        scores = new Estimate[cells];
        baselines = new Estimate[cells];
        effects = new Estimate[cells];
        Parallel.forEach(threads, Math.ceilDiv(cells, CELLS_AT_ONCE), part -> {
            for (int cell = part * CELLS_AT_ONCE; cell < Math.min(cells, (part + 1) * CELLS_AT_ONCE); cell++) {
                estimate(cell);
            }
        });
    }

    private void estimate(int cell) {
        scores[cell] = Estimate.ofMean(Contrast.column(contrast.first(), cell));
        baselines[cell] = Estimate.ofMean(Contrast.column(contrast.second(), cell));
        effects[cell] = contrast.estimate(cell, plan.trim());
        mean[cell] = scores[cell].effect();
        t[cell] = effects[cell].t();
        plainT[cell] = plan.trim().isEmpty()
                ? t[cell]
                : contrast.estimate(cell, OptionalDouble.empty()).t();
        p[cell] = 1;
        if (contrast.live(cell) && !plan.drawsNullMaps()) {
            double beyond = distribution(effects[cell].df()).survivalProbability(plan.extremity(t[cell]));
            p[cell] = Math.clamp(plan.tail() == Tail.BOTH ? 2 * beyond : beyond, Double.MIN_NORMAL, 1);
        }
    }

    private TDistribution distribution(double df) {
        return df == Math.rint(df) ? distributions.computeIfAbsent(df, TDistribution::of) : TDistribution.of(df);
    }

    double effect(int cell) {
        return effects[cell].effect();
    }

    void write(ArraySink sink, int[] shape) {
        sink.put("sem", map(cell -> scores[cell].error()), shape);
        sink.put("baseline", map(cell -> baselines[cell].effect()), shape);
        if (contrast.kind() == Contrast.Kind.PAIRED || contrast.kind() == Contrast.Kind.INDEPENDENT) {
            sink.put("against_sem", map(cell -> baselines[cell].error()), shape);
        }
        writeInterval(sink, "mean", scores, shape);
        writeInterval(sink, "effect", effects, shape);
        double z = NormalDistribution.of(0, 1).inverseSurvivalProbability(plan.alpha() / 2);
        int df = contrast.df(OptionalDouble.empty());
        double meanOfScale = Math.sqrt(2.0 / df) / GammaRatio.delta(df / 2.0, 0.5);
        double dToT = contrast.dToT();
        sink.put("effect_size", map(cell -> plainT[cell] / dToT), shape);
        sink.put("effect_size_low", map(cell -> noncentrality(plainT[cell], df, meanOfScale, -z) / dToT), shape);
        sink.put("effect_size_high", map(cell -> noncentrality(plainT[cell], df, meanOfScale, z) / dToT), shape);
    }

    private void writeInterval(ArraySink sink, String name, Estimate[] estimates, int[] shape) {
        double[] half = map(cell -> quantile(estimates[cell].df()) * estimates[cell].error());
        sink.put(name, map(cell -> estimates[cell].effect()), shape);
        sink.put(name + "_low", map(cell -> estimates[cell].effect() - half[cell]), shape);
        sink.put(name + "_high", map(cell -> estimates[cell].effect() + half[cell]), shape);
    }

    /** Welch's degrees of freedom differ from cell to cell. To three decimals, most quantiles can be shared. */
    private double quantile(double df) {
        return quantiles.computeIfAbsent(
                Math.rint(df * 1000) / 1000,
                rounded -> TDistribution.of(rounded).inverseSurvivalProbability(plan.alpha() / 2));
    }

    /**
     * A confidence limit of the noncentrality of t (Steiger and Fouladi 1997). It is a quantile of t·S + Z, where S is
     * χ/√df and Z is normal, here by Cornish and Fisher's expansion to the third cumulant.
     */
    private static double noncentrality(double t, int df, double meanOfScale, double z) {
        if (Double.isInfinite(t)) {
            return t;
        }
        double varianceOfScale = 1 - meanOfScale * meanOfScale;
        double variance = 1 + t * t * varianceOfScale;
        double thirdCumulant = t * t * t * meanOfScale * (1.0 / df - 2 * varianceOfScale);
        return t * meanOfScale + z * Math.sqrt(variance) + (z * z - 1) * thirdCumulant / (6 * variance);
    }

    private double[] map(IntToDoubleFunction value) {
        double[] map = new double[mean.length];
        Arrays.setAll(map, value);
        return map;
    }
}
