package org.neurolane.internal.engine.models;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ModelSettings.*;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.settings.ModelSettings;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.kernels.decoding.Solver;

/** The models that some settings describe: one, or those among which a search chooses. */
public final class Candidates {
    private static final int MOST = 1000;

    private Candidates() {}

    /** Every combination of the searched values, the last setting changing fastest. */
    public static List<Settings> of(Settings settings) {
        List<Settings> candidates = List.of(settings);
        for (Setting<List<Double>> searched : ModelSettings.searched(settings)) {
            List<Double> values = settings.get(searched);
            require(
                    (long) candidates.size() * values.size() <= MOST,
                    "The search has more than %d combinations.",
                    "Give fewer values.",
                    MOST);
            candidates = candidates.stream()
                    .flatMap(candidate -> values.stream().map(value -> candidate.with(searched, List.of(value))))
                    .toList();
        }
        return candidates;
    }

    /** The value of a searched setting in each candidate. */
    public static double[] values(Settings settings, Setting<List<Double>> searched) {
        return Each.doubles(of(settings), candidate -> value(candidate, searched));
    }

    /** A candidate's one value; NaN where the setting has none. */
    static double value(Settings candidate, Setting<List<Double>> setting) {
        return candidate.find(setting).map(List::getFirst).orElse(Double.NaN);
    }

    static Learner learner(Settings candidate, List<String> classes) {
        ClassWeights weights = ClassWeights.of(candidate.all(CLASS_WEIGHT), classes);
        return switch (candidate.get(MODEL)) {
            case LDA -> new Lda(value(candidate, SHRINKAGE), false, weights);
            case DIAGONAL_LDA -> new Lda(Double.NaN, true, weights);
            case QDA -> new Qda(value(candidate, SHRINKAGE), weights);
            case SVM -> MarginClassifier.of(Solver.Loss.HINGE, candidate, weights);
            case SQUARED_HINGE -> MarginClassifier.of(Solver.Loss.SQUARED_HINGE, candidate, weights);
            case LOGISTIC -> MarginClassifier.of(Solver.Loss.LOGISTIC, candidate, weights);
            case SVR ->
                new Svr(
                        MarginMachine.of(Solver.Loss.EPSILON_INSENSITIVE, candidate),
                        candidate.get(EPSILON).getFirst());
            case RIDGE -> new Ridge(value(candidate, ALPHA));
            case FOREST -> new Forest(candidate.get(TREES), candidate.get(MIN_LEAF), weights);
        };
    }
}
