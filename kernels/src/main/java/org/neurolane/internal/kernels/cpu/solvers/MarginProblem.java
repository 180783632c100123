package org.neurolane.internal.kernels.cpu.solvers;

import java.util.List;
import java.util.function.Supplier;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * The host's share of an SVM or SVR whose ADMM iterations run on a device: the factorisations, the choice of ρ, and
 * turning last iterates into models.
 */
public final class MarginProblem {
    private final Solver.Margin margin;
    private final Space space;
    private final RhoSchedule schedule;
    private final Certificate certificate;

    /** The label-free step at one ρ, as {@link Space.Smoother} describes it. */
    public record LinearStep(Matrix matrix, float shift) {}

    /** A lane at its last check, where the penalty is ‖w‖². */
    public record Iterate(int lane, int iterations, float intercept, float penalty, BoxSteps.Sums sums) {}

    /** For the hinge and the ε-insensitive loss. */
    public MarginProblem(Primitives primitives, Problem problem) {
        margin = (Solver.Margin) problem.solver();
        space = Space.of(primitives, problem);
        var loss = new BoxLoss(primitives.boxSteps(), margin.loss() == Solver.Loss.EPSILON_INSENSITIVE);
        schedule = new RhoSchedule(margin, space, loss);
        certificate = new Certificate(primitives, margin, space, schedule.cost(), loss.tolerance());
    }

    /** Whether the coefficients belong to the trials, and not to the features. */
    public static boolean isAmongTrials(Problem problem) {
        return Space.isAmongTrials(problem);
    }

    public List<BoxSteps.Box> lanes() {
        return margin.lanes();
    }

    /** The features, or the centred kernel matrix. */
    public Matrix data() {
        return space.data();
    }

    public RhoSchedule schedule() {
        return schedule;
    }

    /** The relative duality gap that certifies a lane. */
    public double tolerance() {
        return certificate.tolerance();
    }

    /** As {@link Certificate#strictness}. */
    public double strictness() {
        return certificate.strictness();
    }

    public LinearStep linearStep(int exponent) {
        Space.Smoother smoother = space.smoother(schedule.rho(exponent));
        return new LinearStep(smoother.matrix(), smoother.shift());
    }

    /** Takes a certified lane, given the coefficients of all lanes and, on demand, its row of dual variables. */
    public void accept(Iterate iterate, Matrix coefficients, Supplier<Matrix> dual) {
        certificate.accept(lane(iterate), coefficients, iterate.lane, dual);
    }

    public void abandon(Iterate iterate, Matrix coefficients, Supplier<Matrix> dual) {
        certificate.abandon(lane(iterate), coefficients, iterate.lane, dual);
    }

    private Lane lane(Iterate iterate) {
        var lane = new Lane(iterate.lane, margin.lanes().get(iterate.lane), null, 0);
        lane.iterations = iterate.iterations;
        lane.intercept = iterate.intercept;
        lane.penalty = iterate.penalty;
        lane.sums = iterate.sums;
        return lane;
    }

    /** The models, once every lane is accepted or abandoned. */
    public Fits finish() {
        return space.finish(certificate.fits());
    }
}
