package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Solves the dual of an SVM or SVR on a {@link WorkingSet}, by principal pivoting (Cottle, Pang and Stone 1992). A
 * free trial is held on the margin, and its output is minus its dual variable. Any other is held at a bound, and its
 * output is its distance from the margin. Whichever output is furthest out of its range changes sides, until none is.
 *
 * <p>A ridge keeps the pivots away from 0, and the intercept is a weight with a slight penalty. Both only pull towards
 * the last solution, so a few rounds remove them (Rockafellar 1976). Arrays are [place], a trial's place in the set.
 */
final class Pivoting {
    /** Of a trial's squared length: well above the rounding of a pivot, and below most true ones. */
    private static final float RIDGE = 3e-5f;

    /** A held trial this little on the wrong side of the margin may be so by rounding. */
    private static final float SLACK = 2e-5f;

    private static final int ROUNDS = 8;
    private static final float ENDLESS = Float.POSITIVE_INFINITY;

    private final BoxSteps steps;
    private final Tableau tableau;

    /** How far the intercept moves for each unit by which the dual variables do not sum to 0. */
    private final float stiffness;

    private final float ridge;

    /** The dual variables, of which the free ones are those of the last round, and their bounds. */
    private final float[] duals;

    private final float[] lower;
    private final float[] upper;

    /** The dual variables towards which the ridge pulls. */
    private final float[] last;

    /** The outputs, and their ranges. */
    private final float[] outputs;

    private final float[] least;
    private final float[] most;
    private final boolean[] free;
    private final float[] changes;
    private int places;
    private float intercept;

    Pivoting(Primitives primitives, int width, float level, boolean hasIntercept) {
        steps = primitives.boxSteps();
        tableau = new Tableau(primitives, width);
        stiffness = hasIntercept ? level : 0;
        ridge = RIDGE * level;
        duals = new float[width];
        lower = new float[width];
        upper = new float[width];
        last = new float[width];
        outputs = new float[width];
        least = new float[width];
        most = new float[width];
        free = new boolean[width];
        changes = new float[width];
    }

    /** Puts the set's free trials on the margin, from a row of all dual variables, which sum to 0, and its fitted values. */
    void start(Lane lane, WorkingSet set, Submatrices kernel, float cost, Matrix all, Matrix fitted, int row) {
        BoxSteps.Box box = lane.box;
        int[] trials = set.trials();
        places = trials.length;
        intercept = lane.intercept;
        for (int place = 0; place < trials.length; place++) {
            int trial = trials[place];
            // In regression a trial keeps to the nearer wall of the tube.
            float wall = Math.copySign(box.epsilon(), box.targets()[trial] - lane.q[trial]);
            lower[place] = wall > 0 ? 0 : cost * box.lower()[trial];
            upper[place] = wall < 0 ? 0 : cost * box.upper()[trial];
            duals[place] = last[place] = all.get(row, trial);
            outputs[place] = fitted.get(row, trial) + intercept - box.targets()[trial] + wall;
        }
        kernel.write(lane, trials, tableau.kernel);
        tableau.reset(trials.length, stiffness, ridge);
        tableau.sweepFirst(set.free(), outputs);
        for (int place = 0; place < set.free(); place++) {
            outputs[place] -= duals[place];
            release(place);
        }
        for (int place = set.free(); place < trials.length; place++) {
            hold(place);
        }
        for (int place = trials.length; place < outputs.length; place++) {
            outputs[place] = least[place] = most[place] = changes[place] = 0;
        }
    }

    private void release(int place) {
        free[place] = true;
        least[place] = -upper[place];
        most[place] = -lower[place];
    }

    private void hold(int place) {
        boolean high = duals[place] - lower[place] > upper[place] - duals[place];
        free[place] = false;
        least[place] = high ? -ENDLESS : -SLACK;
        most[place] = high ? SLACK : ENDLESS;
    }

    /** Returns whether all outputs came within their ranges. This rule may cycle, so the sweeps are limited. */
    private boolean settle() {
        while (!tableau.isFull()) {
            int place = steps.furthestOutside(outputs, least, most, tableau.diagonal);
            if (place < 0) {
                return true;
            }
            if (free[place]) {
                duals[place] = outputs[place] < least[place] ? upper[place] : lower[place];
                tableau.sweep(place, false, -duals[place], outputs);
                hold(place);
            } else {
                tableau.sweep(place, true, 0, outputs);
                outputs[place] = -(duals[place] + outputs[place]);
                release(place);
            }
        }
        return false;
    }

    /** Returns whether the pivots settled. The free trials' distances from the margin may sum to {@code enough}. */
    boolean solve(float enough) {
        float imbalance = 0;
        for (int round = 1; settle(); round++) {
            float pulls = 0;
            for (int place = 0; place < places; place++) {
                duals[place] = free[place] ? -outputs[place] : duals[place];
                changes[place] = duals[place] - last[place];
                last[place] = duals[place];
                imbalance += changes[place];
                pulls += ridge * Math.abs(changes[place]);
            }
            intercept += stiffness * imbalance;
            if (round == ROUNDS || pulls <= enough) {
                return true;
            }
            recentre(stiffness * imbalance);
        }
        return false;
    }

    /** Lets go of the ridge's pull, and moves all decision values with the intercept. */
    private void recentre(float shift) {
        for (int place = 0; place < places; place++) {
            float change = shift - ridge * changes[place];
            outputs[place] += free[place] ? 0 : change;
            changes[place] = free[place] ? -change : 0;
        }
        tableau.addEffect(changes, outputs);
    }

    float dual(int place) {
        return duals[place];
    }

    float intercept() {
        return intercept;
    }
}
