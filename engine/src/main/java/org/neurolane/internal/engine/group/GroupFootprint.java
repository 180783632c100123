package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.settings.GroupSettings.*;

import java.util.Arrays;
import java.util.List;
import org.neurolane.GroupTest;
import org.neurolane.Tail;
import org.neurolane.internal.engine.run.Footprint;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.stats.NullMaps;
import org.neurolane.internal.kernels.Draws;

/** The memory that a group test needs, judged by its first subject before the others' maps are read. */
public final class GroupFootprint {
    /** For each cell: the estimates, p-values and intervals, in double precision. */
    private static final int RESULT_BYTES = 144;

    /** A cluster's row, as a description and as text. */
    private static final int ROW_BYTES = 1500;

    /** For each cell, a thread's search for clusters. */
    private static final int CLUSTER_BYTES = 12;

    /** For each cell of each subject, the indices through which cropped null maps are read. */
    private static final int WINDOW_BYTES = 28;

    private GroupFootprint() {}

    public static Footprint of(List<Member> members, List<Member> against, Settings request) {
        Subject first = Cohort.firstSubject(members, against, request);
        if (first.layout().byMethod()) {
            // A few numbers for each subject.
            return new Footprint(0, 0);
        }
        Plan plan = Plan.of(request, Tail.GREATER);
        long cells = first.layout().cells();
        long subjects = (long) members.size() + against.size();
        boolean permuted = against.isEmpty() && first.nulls().isPresent();
        boolean cropped = first.nulls().isPresent() && TimeWindow.isAsked(request);
        long maps = cells * (Double.BYTES * (permuted ? 2 : 1) + (cropped ? WINDOW_BYTES : 0))
                + (long) Double.BYTES * Arrays.stream(first.layout().shape()).sum();
        // Noise without smoothness has about a cluster for each cell that passes the threshold.
        long clusters = plan.formsClusters() ? (long) (Math.min(plan.threshold(), 0.1) * cells) : 0;
        long shared = subjects * maps
                + cells * (RESULT_BYTES + passingBytes(plan, members.size(), against.size()))
                + clusters * ROW_BYTES
                + (plan.resamples() || plan.drawsNullMaps() ? 2L * Double.BYTES * plan.draws() : 0);
        long perThread = cells * Float.BYTES * Draws.AT_ONCE
                + (plan.test() == GroupTest.TFCE ? Tfce.bytes(cells, plan.tfce()) : cells * CLUSTER_BYTES);
        if (!plan.drawsNullMaps()) {
            return new Footprint(shared, perThread);
        }
        long block = Float.BYTES
                * Draws.BLOCK
                * subjects
                * first.nulls().map(NullMaps::count).orElse(0);
        int kinds = 1 + (request.has(PLAIN_TEST) ? 0 : first.apart().size());
        long picks = Integer.BYTES * Math.min(subjects * plan.draws(), NullBlocks.MOST_PICKS) * kinds;
        return new Footprint(shared + picks + block, perThread + block);
    }

    /** For each cell, the copies of the subjects' values in {@link Estimates} and {@link StatisticMaps}. */
    private static long passingBytes(Plan plan, long first, long second) {
        if (plan.settings().has(INDEPENDENT)) {
            return (first + second) * (plan.trim().isPresent() ? Double.BYTES : Float.BYTES);
        }
        return first
                * (plan.trim().isPresent() ? 3 * Double.BYTES : Double.BYTES + (plan.resamples() ? Float.BYTES : 0));
    }
}
