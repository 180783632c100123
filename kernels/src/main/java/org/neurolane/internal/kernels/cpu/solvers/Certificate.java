package org.neurolane.internal.kernels.cpu.solvers;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Solver;

/** Decides from the duality gap whether a lane is solved, and turns its last iterate into a model. The OpenCL kernels share its bounds. */
public final class Certificate {
    /** How far the decision values of a verified lane may be from the optimum's. The margin is 1. */
    public static final double ACCURACY = 0.02;

    /** A gap of this many tolerances takes about as many iterations again, or more. */
    private static final double FAR = 20;

    public static final int FEW_TRIALS = 128;
    public static final int MANY_ITERATIONS = 512;

    /** The exact method is cubic in the trials, so past this it would cost more than the iterations have. */
    public static final int MOST_TRIALS = 512;

    private final Primitives primitives;
    private final Space space;
    private final boolean hinge;
    private final boolean verifies;
    private final boolean alwaysExact;
    private final float cost;
    private final double level;
    private final double tolerance;
    private final Fits fits;

    Certificate(Primitives primitives, Solver.Margin margin, Space space, float cost, double tolerance) {
        this.primitives = primitives;
        this.space = space;
        this.cost = cost;
        level = space.level();
        hinge = margin.loss() == Solver.Loss.HINGE;
        verifies = margin.verified() && level > 0 && (hinge || margin.loss() == Solver.Loss.EPSILON_INSENSITIVE);
        alwaysExact = margin.exact();
        // With a tiny C any w has nearly the best objective, so the same gap would say less.
        this.tolerance = tolerance * Math.clamp(cost * level, 0.05, 1);
        fits = Fits.empty(margin.lanes().size(), space.width());
    }

    /** With a tiny C, w is too small to show in the gap. So ‖w − Xᵀa‖² times this must also be at most Σ |a|. */
    private double strictness() {
        return cost * level < 1 && level > 0 ? 1e5 / ((double) cost * cost * level) : 0;
    }

    double tolerance() {
        return tolerance;
    }

    Fits fits() {
        return fits;
    }

    /** The relative gap over the tolerance, given the distance ‖w − Xᵀa‖². */
    double excess(Lane lane, double distance) {
        double primal = Math.min(softPrimal(lane), hardPrimal(lane));
        double gap = primal - lane.penalty / 2.0 - (double) cost * lane.sums.gain + distance / 2;
        double strayed = distance * strictness() <= 0 ? 0 : distance * strictness() / lane.sums.size;
        return Math.max(gap <= 0 ? 0 : gap / (tolerance * Math.abs(primal)), strayed);
    }

    private double softPrimal(Lane lane) {
        return lane.penalty / 2.0 + (double) cost * lane.sums.loss;
    }

    /** The objective once w is stretched until no margin is violated. With a large C, rounding alone does violate. */
    private double hardPrimal(Lane lane) {
        double stretch = stretch(lane);
        return hinge && lane.sums.violation < 0.01 ? lane.penalty / 2.0 * stretch * stretch : Double.POSITIVE_INFINITY;
    }

    private static double stretch(Lane lane) {
        return 1 / (1.0 - lane.sums.violation);
    }

    /** Whether the exact method would now cost less than the iterations that are left. It is asked at powers of
     * two, and not for few trials, whose iterations are cheap. */
    boolean crawls(Lane lane, double excess) {
        return verifies
                && Integer.bitCount(lane.iterations) == 1
                && (lane.iterations < MANY_ITERATIONS ? excess > FAR : lane.iterations == MANY_ITERATIONS)
                && 2 * lane.iterations > FEW_TRIALS
                && lane.trials() > FEW_TRIALS
                && lane.trials() <= Math.min(MOST_TRIALS, 2 * lane.iterations);
    }

    /** Returns whether the exact method found the lane's model. */
    boolean finish(Lane lane, Matrix coefficients, int row, Supplier<Matrix> dual) {
        keep(lane, coefficients, row);
        return verify(lane, dual.get());
    }

    void abandon(Lane lane, Matrix coefficients, int row, Supplier<Matrix> dual) {
        keep(lane, coefficients, row);
        if (!isDoubtful(lane) || !verify(lane, dual.get())) {
            fits.outcomes()[lane.index] = Fits.Outcome.UNCONVERGED;
        }
    }

    /** Few lanes need their dual variables, so that row is fetched on demand. */
    void accept(Lane lane, Matrix coefficients, int row, Supplier<Matrix> dual) {
        keep(lane, coefficients, row);
        if (hardPrimal(lane) < softPrimal(lane)) {
            scale(lane, (float) stretch(lane));
        } else if (hinge && makeConstant(lane, dual)) {
            return;
        } else if (hinge && lane.sums.room < 0.25f) {
            centreIntercept(lane, dual.get());
        }
        if (isDoubtful(lane)) {
            verify(lane, dual.get());
        }
    }

    /**
     * The gap by itself bounds ½‖w − w*‖², and not the intercept. It is a share of the objective, in which the loss can
     * dwarf ½‖w‖². With many trials the kinks of their losses lie close, and curve the objective enough. With few, it is
     * nearly flat between them, and so it is wherever ADMM has crawled.
     */
    private boolean isDoubtful(Lane lane) {
        if (alwaysExact) {
            return verifies && lane.trials() <= MOST_TRIALS;
        }
        return verifies
                && !hasWideHardMargin(lane)
                && lane.trials() <= (lane.iterations < MANY_ITERATIONS ? FEW_TRIALS : MOST_TRIALS);
    }

    /** Without any loss the gap is a share of ½‖w‖² itself, and a trial sees about one dimension of the error in w. */
    private boolean hasWideHardMargin(Lane lane) {
        return lane.sums.violation < 0.01 && tolerance * lane.penalty * level / space.width() < ACCURACY * ACCURACY;
    }

    /**
     * Replaces a model that is too far from the exact optimum, and returns whether that was found. One that is close
     * stays, so that it has the bits which stored shards and checkpoints have.
     */
    private boolean verify(Lane lane, Matrix dual) {
        Space own = space.seenBy(lane);
        var exact = new ActiveSet(own, lane.box, cost, dual.data());
        if (!exact.solve()) {
            return false;
        }
        boolean close = agrees(space, fitted(lane), fits.intercepts()[lane.index], exact);
        if (close && !alwaysExact) {
            return true;
        }
        Matrix coefficients = own.coefficients(exact.duals());
        // Among trials, the dual variables of a huge C can cancel beyond what single precision holds.
        if (!agrees(space, space.fitted(coefficients), exact.intercept(), exact)) {
            return close;
        }
        fits.weights().copyRow(lane.index, coefficients, 0);
        fits.intercepts()[lane.index] = (float) exact.intercept();
        return true;
    }

    private static boolean agrees(Space space, Matrix fitted, double intercept, ActiveSet exact) {
        return IntStream.range(0, fitted.columns())
                .allMatch(trial -> Math.abs(fitted.get(0, trial) + intercept - exact.decision(trial))
                        <= ACCURACY * space.leverage(trial));
    }

    private Matrix fitted(Lane lane) {
        return space.fitted(fits.weights().select(new int[] {lane.index}));
    }

    private void keep(Lane lane, Matrix coefficients, int row) {
        fits.weights().copyRow(lane.index, coefficients, row);
        fits.intercepts()[lane.index] = lane.intercept;
    }

    private void scale(Lane lane, float factor) {
        Matrix weights = fits.weights();
        int at = lane.index * weights.stride();
        primitives.combine(factor, weights.data(), at, 0, weights.data(), at, weights.stride());
        fits.intercepts()[lane.index] *= factor;
    }

    /**
     * With unequal classes and a weak signal the optimum is w = 0, and what is left of w is the solver's noise. The
     * sign is an objective no better than that of always naming the larger class, by dual variables that cancel.
     */
    private boolean makeConstant(Lane lane, Supplier<Matrix> dual) {
        BoxSteps.Box box = lane.box;
        double positive = primitives.dot(box.upper(), 0, box.present(), 0, box.present().length);
        double negative = -primitives.dot(box.lower(), 0, box.present(), 0, box.present().length);
        if (softPrimal(lane) < 2.0 * cost * Math.min(positive, negative) * (1 - tolerance)) {
            return false;
        }
        Matrix duals = dual.get();
        float[] squaredLength = new float[1];
        space.distances(duals, 1, 1, List.of(lane), new Matrix(1, space.width()), new int[1], squaredLength);
        if (squaredLength[0] > 1e-3 * level * primitives.dot(duals, 0, duals, 0)) {
            return false;
        }
        scale(lane, 0);
        fits.intercepts()[lane.index] = (float) Math.signum(positive - negative);
        fits.outcomes()[lane.index] = Fits.Outcome.CONSTANT;
        return true;
    }

    /** Without a support vector on the margin, a whole interval of intercepts is optimal. LIBSVM takes its middle. */
    private void centreIntercept(Lane lane, Matrix duals) {
        Matrix fitted = fitted(lane);
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        double slope = 0;
        for (int trial = 0; trial < space.trials(); trial++) {
            float lower = lane.box.lower()[trial];
            float upper = lane.box.upper()[trial];
            double onMargin = (double) lane.box.targets()[trial] - fitted.get(0, trial);
            if (lower < upper && duals.get(0, trial) > (lower + upper) / 2) {
                most = Math.min(most, onMargin);
                slope += upper;
            } else if (lower < upper) {
                least = Math.max(least, onMargin);
                slope += lower;
            }
        }
        if (Math.abs(slope) <= 1e-5 * lane.sums.size && least <= most && Double.isFinite(least + most)) {
            fits.intercepts()[lane.index] = (float) ((least + most) / 2);
        }
    }
}
