package org.neurolane.internal.engine.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neurolane.Metric;

class InputProblemTest {
    @Test
    void eachFrontNamesTheSettingsInItsOwnWay() {
        var problem =
                new InputProblem("--search-folds=%d is too many.", "Use --folds=groups, or --epoch=-0.2_0.8.", 40);
        assertThat(problem.settings()).containsExactly("search-folds");
        assertThat(problem.cause(Wording.FLAGS)).isEqualTo("--search-folds 40 is too many.");
        assertThat(problem.wayOut(Wording.FLAGS)).isEqualTo("Use --folds groups, or --epoch -0.2 0.8.");
        assertThat(problem).hasMessage("nestedSearch(40) is too many. Use leaveOneGroupOut(), or epoch(-0.2, 0.8).");
        assertThat(problem.cause((key, value) -> key.replace('-', '_') + "=" + value))
                .isEqualTo("search_folds=40 is too many.");
    }

    @Test
    void whatUsersWroteStaysAsItIs() {
        String label = "--folds=loo 100%s $1 a_b";
        var problem = new InputProblem("No trial is '%s'.", "Check --classes=%s.", label, label);
        assertThat(problem.settings()).containsExactly("classes");
        assertThat(problem).hasMessage("No trial is '" + label + "'. Check classes(" + label + ").");
    }

    @Test
    void valuesAreSpelledAsUsersKnowThem() {
        assertThat(Text.format(
                        "%s, 5%% of %s: %.2f, %s and %s", Metric.FISHER_Z, List.of("a", 2.0), 2.0, 0.1 + 0.2, 3.0))
                .isEqualTo("fisher-z, 5% of a, 2: 2.00, 0.3 and 3");
    }
}
