package org.neurolane.internal.bench.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neurolane.internal.bench.data.SyntheticTrials;

class SvmSolverTest {
    /** The reported gaps mean something only if the bound is below every model, and close to the good ones. */
    @ParameterizedTest
    @EnumSource(SvmSolver.class)
    void staysJustAboveTheDualBound(SvmSolver solver) {
        var trials = SyntheticTrials.of(60, 8, 2, 2);
        var problem = SvmProblem.of(trials.at(1), trials.labels(), 2, 1);
        List<Hyperplane> models = solver.fit(problem);
        assertThat(models).hasSize(3);
        for (int labelling = 0; labelling < models.size(); labelling++) {
            double gap = 1 - problem.lowerBound(labelling) / problem.primal(labelling, models.get(labelling));
            assertThat(gap).isBetween(0.0, solver == SvmSolver.LIBLINEAR ? 0.05 : 1e-3);
        }
    }
}
