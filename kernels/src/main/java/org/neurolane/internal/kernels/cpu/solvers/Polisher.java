package org.neurolane.internal.kernels.cpu.solvers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Spares ADMM its slow end. A quarter of its iterations find on which side of the margin all but a few trials lie.
 * {@link Pivoting} then settles those, and the lane goes on from that solution, as in the polishing of Stellato et al.
 * (2020). The duality gap still decides whether it is done.
 */
public final class Polisher {
    /**
     * Once the free trials are this near the margin on average, a working set holds all doubtful trials nine times in
     * ten. Measured for C from 0.1 to 10, on 150 to 2,000 trials of 16 to 128 features.
     */
    private static final double READY = 0.045;

    /** C times a trial's squared length. Past this, single precision's rounding of a shows in the duality gap. */
    private static final double MOST_COST = 1500;

    private static final int MOST_PLACES = 512;
    private static final int MOST_TRIES = 3;

    private final Primitives primitives;
    private final Solver.Margin margin;
    private final Space space;
    private final float cost;
    private final double tolerance;
    private final boolean suits;
    private final Map<Integer, Pivoting> byWidth = new HashMap<>();

    private final List<Lane> lanes = new ArrayList<>();
    private final List<WorkingSet> sets = new ArrayList<>();

    /** [lane][trial]. */
    private final Matrix duals;

    private @Nullable Submatrices submatrices;

    Polisher(Primitives primitives, Solver.Margin margin, Space space, float cost, double tolerance, int slots) {
        this.primitives = primitives;
        this.margin = margin;
        this.space = space;
        this.cost = cost;
        this.tolerance = tolerance;
        boolean box = margin.loss() == Solver.Loss.HINGE || margin.loss() == Solver.Loss.EPSILON_INSENSITIVE;
        // With few trials the exact method follows anyway.
        suits = box && space.trials() > Certificate.FEW_TRIALS && cost * space.level() <= MOST_COST;
        duals = new Matrix(suits ? slots : 0, space.trials());
    }

    /** About the most that it holds, for a {@link Space} of this size: two tableaux, and perhaps the whole kernel. */
    public static long floats(long trials, long width) {
        long places = Math.min(MOST_PLACES, Math.min(trials, 3 * width / 2));
        long whole = width < trials && trials <= Submatrices.MOST_GATHERED ? trials : 0;
        return trials > Certificate.FEW_TRIALS ? 8 * places * places + whole * whole : 0;
    }

    /** Whether the lane may be ready at its next check. */
    boolean isNear(Lane lane) {
        return suits && isWithin(lane, 2 * READY);
    }

    /** The gap's element-wise part is the sum of the free trials' distances, weighted about as their room is. */
    private static boolean isWithin(Lane lane, double distance) {
        return lane.sums.loss - lane.sums.gain <= distance * lane.sums.room;
    }

    /** Takes the lane, with a row of feasible dual variables, if that should cost less than the iterations left. */
    void offer(Lane lane, double excess, float reach, Matrix start, int row) {
        if (!suits || lane.tries == MOST_TRIES || lane.iterations < lane.nextTry) {
            return;
        }
        // The element-wise part of the gap falls about as the square of the iterations. This errs on the low side.
        double left = lane.iterations * (Math.sqrt(excess) - 1) / 2;
        // A free trial has a quarter of its box as room. With a hard margin it has less, and never seems ready.
        double work = work(Math.max(lane.refused, WorkingSet.size(lane, (int) (4 * lane.sums.room))));
        if (left < work || !(isWithin(lane, READY) || lane.iterations > 4 * work)) {
            return;
        }
        var set = WorkingSet.of(lane, reach, space.trials());
        if (left < work(set.trials().length)) {
            lane.refused = set.trials().length;
            return;
        }
        lane.nextTry = lane.iterations + (4 << lane.tries++);
        int stride = duals.stride();
        primitives.combine(cost, start.data(), row * stride, 0, duals.data(), lanes.size() * stride, stride);
        lanes.add(lane);
        sets.add(set);
    }

    /** What polishing costs, in iterations. Fitted to timings. */
    private double work(int places) {
        return places > MOST_PLACES
                ? Double.POSITIVE_INFINITY
                : 4 + (double) places * places * (0.75 * places + 80) / space.work();
    }

    /** Polishes the lanes that were taken, and leaves their new state in their own q and v. */
    void polish(float reach) {
        if (lanes.isEmpty()) {
            return;
        }
        var coefficients = new Matrix(lanes.size(), space.width());
        space.addCoefficients(lanes, duals, coefficients);
        Matrix fitted = space.fitted(coefficients);
        var changes = new Matrix(lanes.size(), space.trials());
        for (int row = 0; row < lanes.size(); row++) {
            lanes.get(row).polished = pivot(row, fitted, changes);
        }
        // Only the changes are added: summing all anew would round w otherwise than the pivots have seen it.
        space.addCoefficients(lanes, changes, coefficients);
        primitives.combine(1, changes.data(), 0, 1, duals.data(), 0, changes.data().length);
        fitted = space.fitted(coefficients);
        for (int row = 0; row < lanes.size(); row++) {
            if (lanes.get(row).polished) {
                restart(row, reach / cost, coefficients, fitted);
            }
        }
        lanes.clear();
        sets.clear();
    }

    private boolean pivot(int row, Matrix fitted, Matrix changes) {
        if (submatrices == null) {
            submatrices = space.submatrices(margin.lanes().size());
        }
        Lane lane = lanes.get(row);
        WorkingSet set = sets.get(row);
        Pivoting pivoting = byWidth.computeIfAbsent(
                Matrix.padded(set.trials().length),
                width -> new Pivoting(primitives, width, (float) space.level(), margin.intercept()));
        pivoting.start(lane, set, submatrices, cost, duals, fitted, row);
        if (!pivoting.solve((float) Math.max(tolerance * lane.sums.size, 1e-5 * set.free()))) {
            return false;
        }
        for (int place = 0; place < set.trials().length; place++) {
            int trial = set.trials()[place];
            changes.set(row, trial, pivoting.dual(place) - duals.get(row, trial));
        }
        lane.intercept = pivoting.intercept();
        return true;
    }

    /** At ADMM's fixed point z is the decision value, and u is minus the dual variable over ρ. */
    private void restart(int row, float perDual, Matrix coefficients, Matrix fitted) {
        Lane lane = lanes.get(row);
        int stride = duals.stride();
        System.arraycopy(fitted.data(), row * stride, lane.q, 0, stride);
        primitives.combine(lane.intercept, lane.box.present(), 0, 1, lane.q, 0, stride);
        System.arraycopy(lane.q, 0, lane.v, 0, stride);
        primitives.combine(-perDual, duals.data(), row * stride, 1, lane.q, 0, stride);
        primitives.combine(perDual, duals.data(), row * stride, 1, lane.v, 0, stride);
        if (lane.scaling != null) {
            lane.scaling.lag(coefficients, row, lane.v, stride);
        }
    }
}
