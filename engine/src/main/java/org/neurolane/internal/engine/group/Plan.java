package org.neurolane.internal.engine.group;

import static java.util.Objects.requireNonNullElse;
import static org.neurolane.internal.engine.data.Checks.require;

import java.util.OptionalDouble;
import org.neurolane.Correction;
import org.neurolane.GroupTest;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of a group test, checked and with their defaults.
 *
 * @param trim the share that Yuen's statistic trims from each end; empty for Student's
 */
record Plan(
        GroupTest test,
        Correction correction,
        Tail tail,
        double alpha,
        double threshold,
        int draws,
        long seed,
        OptionalDouble trim,
        int falsePositives,
        Tfce.Shape tfce) {
    static final int MOST_DRAWS = 1_000_000;

    /**
     * Fills in the defaults.
     *
     * @param usualTail where an effect lies in the maps that are tested
     */
    static Plan of(GroupRequest request, Tail usualTail) {
        GroupTest test =
                requireNonNullElse(request.test, request.weights == null ? GroupTest.CLUSTER : GroupTest.TTEST);
        double[] tfce = requireNonNullElse(request.tfce, new double[] {0.5, 2, 0.1});
        require(tfce.length == 3, "Give --tfce once, with three numbers: E, H and the step.");
        var plan = new Plan(
                test,
                requireNonNullElse(request.correction, usualCorrection(test, request)),
                requireNonNullElse(request.tail, usualTail),
                request.alpha,
                requireNonNullElse(request.threshold, test == GroupTest.STELZER ? 0.001 : 0.05),
                requireNonNullElse(request.draws, drawsNullMaps(test) ? 100_000 : 5000),
                request.seed,
                request.trim != null || test == GroupTest.YUEN
                        ? OptionalDouble.of(requireNonNullElse(request.trim, 0.2))
                        : OptionalDouble.empty(),
                requireNonNullElse(request.falsePositives, 1),
                new Tfce.Shape(tfce[0], tfce[1], tfce[2]));
        plan.checkRanges();
        plan.checkCombination();
        require(request.chance == null || Double.isFinite(request.chance), "--chance must be a finite number.");
        return plan;
    }

    private static Correction usualCorrection(GroupTest test, GroupRequest request) {
        return switch (test) {
            case STELZER -> Correction.BH;
            case TTEST, YUEN -> request.weights == null ? Correction.NONE : Correction.BONFERRONI;
            default -> Correction.NONE;
        };
    }

    private void checkRanges() {
        require(alpha > 0 && alpha < 1, "--alpha must lie between 0 and 1, such as 0.05, not " + alpha + ".");
        require(
                threshold > 0 && threshold <= 0.5,
                "--threshold is the p that forms clusters: above 0 and at most 0.5, not " + threshold + ".");
        require(
                draws >= 1 && draws <= MOST_DRAWS,
                Text.format("--draws must be from 1 to %,d, not %,d.", MOST_DRAWS, draws));
        require(
                trim.orElse(0) >= 0 && trim.orElse(0) < 0.5,
                "--trim is the share cut from each end: from 0 to below 0.5, not " + trim.orElse(0) + ".");
        require(falsePositives >= 0, "--false-positives cannot be negative.");
    }

    private void checkCombination() {
        String name = "--test " + Text.spelling(test);
        require(
                correction == Correction.NONE || byCell() || test == GroupTest.STELZER,
                name + " corrects for the whole map by itself. Drop --correction, or use --test ttest or yuen.");
        require(
                correction != Correction.KORN || byCell(),
                "--correction korn judges cells, not clusters. Use it with --test ttest or yuen.");
        require(
                tail != Tail.BOTH || test != GroupTest.PREVALENCE,
                name + " asks whether all subjects lie on one side. Use --tail greater or less.");
        require(
                trim.isEmpty() || !(drawsNullMaps() || test == GroupTest.TTEST),
                name + " does not trim. Drop --trim, or use --test yuen, cluster, tfce or max.");
    }

    private static boolean drawsNullMaps(GroupTest test) {
        return test == GroupTest.STELZER || test == GroupTest.PREVALENCE;
    }

    boolean drawsNullMaps() {
        return drawsNullMaps(test);
    }

    boolean byCell() {
        return test == GroupTest.TTEST || test == GroupTest.YUEN;
    }

    boolean resamples() {
        return !byCell() || correction == Correction.KORN;
    }

    boolean formsClusters() {
        return test == GroupTest.CLUSTER || test == GroupTest.STELZER;
    }

    boolean joinsNeighbours() {
        return formsClusters() || test == GroupTest.TFCE;
    }

    /** The directions that are tested, as factors that turn each into "greater". */
    float[] signs() {
        return switch (tail) {
            case GREATER -> new float[] {1};
            case LESS -> new float[] {-1};
            case BOTH -> new float[] {1, -1};
        };
    }

    /** A statistic turned so that larger is more extreme. */
    double extremity(double statistic) {
        return switch (tail) {
            case GREATER -> statistic;
            case LESS -> -statistic;
            case BOTH -> Math.abs(statistic);
        };
    }

    /** The settings that apply, by the names of their flags. */
    Description describe(GroupRequest request) {
        return new Description()
                .put("test", test)
                .put("tail", tail)
                .put("alpha", alpha)
                .put("correction", byCell() || test == GroupTest.STELZER ? correction : null)
                .put("threshold", formsClusters() ? threshold : null)
                .put("draws", resamples() ? draws : null)
                .put("seed", seed)
                .put("trim", trim.isPresent() ? trim.getAsDouble() : null)
                .put("false-positives", correction == Correction.KORN ? falsePositives : null)
                .put("tfce", test == GroupTest.TFCE ? new double[] {tfce.extent(), tfce.height(), tfce.step()} : null)
                .put("metric", request.metric)
                .put("chance", request.permuted != null ? request.permuted : request.chance)
                .put("weights", request.weights)
                .put("radius", request.radius)
                .put("tmin", request.tmin)
                .put("tmax", request.tmax)
                .put("average", request.average ? true : null)
                .put("independent", request.independent ? true : null)
                .put("mixed-channels", request.mixedChannels ? true : null);
    }
}
