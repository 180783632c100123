package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import org.neurolane.internal.kernels.BoxSteps;

/**
 * Takes one lane of an SVM or SVR from ADMM's dual variables to the optimum itself, in double precision, by an
 * active-set method (Scheinberg 2006). It minimises
 *
 * <pre>½ aᵀK a − yᵀa + ε Σ |a|,  with Σ a = 0 and each a within its bounds.</pre>
 *
 * A trial is either held at a bound or at 0, or it is free and belongs on the margin. A step solves for all the free
 * trials at once. ADMM has nearly found which they are, so a few steps do.
 */
final class ActiveSet {
    /** On LIBSVM's measure, where its default is 10⁻³: by how much the trials disagree about the intercept. */
    private static final double TOLERANCE = 1e-6;

    /** ADMM's dual variables are on a bound only up to single precision. */
    private static final float NEAR_BOUND = 1 - 1e-5f;

    private final Space space;
    private final BoxSteps.Box box;
    private final double cost;
    private final FreeSet free;
    /** [trial]: a. */
    private final double[] duals;
    /** [trial]: K a, the decision values without the intercept. */
    private final double[] fitted;
    /** [trial]: +1 or −1, the side of 0 on which a free trial moves; 0 for one that is held. */
    private final int[] sides;
    /** Dual variables that differ by less than this are equal, as far as the lane's class weights can tell. */
    private double slack;

    private double intercept;

    /** @param start [trial]: the dual variables in units of the cost */
    ActiveSet(Space space, BoxSteps.Box box, double cost, float[] start) {
        this.space = space;
        this.box = box;
        this.cost = cost;
        free = new FreeSet(space, space.level());
        duals = new double[space.trials()];
        sides = new int[space.trials()];
        for (int trial = 0; trial < duals.length; trial++) {
            float bound = start[trial] > 0 ? box.upper()[trial] : box.lower()[trial];
            if (Math.abs(start[trial]) >= NEAR_BOUND * Math.abs(bound)) {
                duals[trial] = cost * bound;
            } else if (start[trial] != 0) {
                duals[trial] = cost * start[trial];
                release(trial, start[trial] > 0 ? 1 : -1);
            }
            slack += 1e-6 * Math.abs(duals[trial]);
        }
        fitted = space.fitted(duals);
    }

    /** Returns whether the optimum was reached. Ties can make the method cycle, so its steps are limited. */
    boolean solve() {
        for (int step = 0; step < 20 + 4 * duals.length; step++) {
            if (descend()) {
                if (isOptimal()) {
                    return true;
                }
                releaseWorst();
            }
        }
        return false;
    }

    double[] duals() {
        return duals;
    }

    double intercept() {
        return intercept;
    }

    double decision(int trial) {
        return fitted[trial] + intercept;
    }

    /** Moves the free trials towards the margin. Returns false if one met a bound on the way, and is now held there. */
    private boolean descend() {
        double[] direction = direction();
        double length = 1;
        int blocked = -1;
        for (int place = 0; place < direction.length; place++) {
            double room = end(free.trial(place), direction[place]) - duals[free.trial(place)];
            if (Math.abs(room) < length * Math.abs(direction[place])) {
                length = Math.abs(room / direction[place]);
                blocked = place;
            }
        }
        for (int place = 0; place < direction.length; place++) {
            int trial = free.trial(place);
            move(trial, place == blocked ? end(trial, direction[place]) : duals[trial] + length * direction[place]);
        }
        if (blocked >= 0) {
            sides[free.trial(blocked)] = 0;
            free.remove(blocked);
        }
        return blocked < 0;
    }

    /** [place]: the change that puts all free trials on the margin of one intercept, and makes Σ a = 0. */
    private double[] direction() {
        double[] direction = new double[free.size()];
        double[] perIntercept = new double[free.size()];
        Arrays.setAll(direction, place -> onMargin(free.trial(place), sides[free.trial(place)]));
        Arrays.fill(perIntercept, 1);
        free.solve(direction);
        free.solve(perIntercept);
        double common = (sum(direction) + imbalance()) / sum(perIntercept);
        // One trial alone can only take up the imbalance, and rounding must not push it off its bound.
        Arrays.setAll(
                direction, place -> free.size() == 1 ? -imbalance() : direction[place] - common * perIntercept[place]);
        return direction;
    }

    /** Each trial that can rise or fall limits the intercept on one side. LIBSVM takes the middle of what is left. */
    private boolean isOptimal() {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < duals.length; trial++) {
            least = Math.max(least, limit(trial, 1));
            most = Math.min(most, limit(trial, -1));
        }
        intercept = (least + most) / 2;
        return least - most <= TOLERANCE && imbalance() == 0 && Double.isFinite(intercept);
    }

    /** Frees the held trial that is furthest on the wrong side of the margin, if any is. */
    private void releaseWorst() {
        double current = free.size() == 0 ? intercept : onMargin(free.trial(0), sides[free.trial(0)]);
        double worst = TOLERANCE / 4;
        int chosen = -1;
        int side = 0;
        for (int trial = 0; trial < duals.length; trial++) {
            for (int way = -1; way <= 1 && sides[trial] == 0; way += 2) {
                double violation = way * (limit(trial, way) - current);
                if (violation > worst) {
                    worst = violation;
                    chosen = trial;
                    side = sideAfter(trial, way);
                }
            }
        }
        if (chosen >= 0) {
            release(chosen, side);
        }
    }

    /** The intercept past which the trial would rather not move this way, up (+1) or down (−1); infinite if it cannot. */
    private double limit(int trial, int way) {
        double bound = cost * (way > 0 ? box.upper()[trial] : box.lower()[trial]);
        return way * (bound - duals[trial]) > slack
                ? onMargin(trial, sideAfter(trial, way))
                : way * Double.NEGATIVE_INFINITY;
    }

    private int sideAfter(int trial, int way) {
        return way * duals[trial] < -slack ? -way : way;
    }

    /** The intercept that would put the trial on the margin, or on that side's wall of the tube. */
    private double onMargin(int trial, int side) {
        return box.targets()[trial] - fitted[trial] - side * (double) box.epsilon();
    }

    /** Where a free trial's way ends: at its side's bound, or at 0. */
    private double end(int trial, double way) {
        return way * sides[trial] <= 0 ? 0 : cost * (way > 0 ? box.upper()[trial] : box.lower()[trial]);
    }

    private double imbalance() {
        double sum = sum(duals);
        return Math.abs(sum) > slack ? sum : 0;
    }

    private void release(int trial, int side) {
        sides[trial] = side;
        free.add(trial);
    }

    private void move(int trial, double to) {
        double change = to - duals[trial];
        if (change != 0) {
            Doubles.add(change, space.kernelRow(trial), fitted);
            duals[trial] = to;
        }
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
