package org.neurolane.internal.kernels.cpu.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.scoring.Generalization;
import org.neurolane.internal.kernels.decoding.Decoders;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.decoding.Strips;

/** Solves one problem after another, each with its lanes side by side. */
public record CpuDecoders(Primitives primitives) implements Decoders {
    @Override
    public List<Fits> fit(int count, IntFunction<Problem> problems) {
        List<Fits> fits = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            fits.add(solve(problems.apply(i)));
        }
        return fits;
    }

    private Fits solve(Problem problem) {
        if (problem.solver() instanceof Solver.Lda lda) {
            return new LdaSolver(primitives, lda, problem.data()).solve();
        }
        if (problem.solver() instanceof Solver.Ridge ridge) {
            return RidgeSolver.solve(primitives, ridge, problem.data());
        }
        var margin = (Solver.Margin) problem.solver();
        return new Admm(primitives, margin, Space.of(primitives, problem)).solve();
    }

    @Override
    public float[] generalize(List<FoldModels> folds, Strips test, Scoring scoring) {
        return Generalization.score(primitives, folds, test, scoring);
    }
}
