package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.CHOSEN;
import static org.neurolane.internal.engine.result.ResultArrays.CONFUSION;
import static org.neurolane.internal.engine.result.ResultArrays.DECISIONS;
import static org.neurolane.internal.engine.result.ResultArrays.FOLD_SCORE;
import static org.neurolane.internal.engine.result.ResultArrays.FORWARD;
import static org.neurolane.internal.engine.result.ResultArrays.NULL;
import static org.neurolane.internal.engine.result.ResultArrays.NULL_MEAN;
import static org.neurolane.internal.engine.result.ResultArrays.P;
import static org.neurolane.internal.engine.result.ResultArrays.PATTERNS;
import static org.neurolane.internal.engine.result.ResultArrays.PREDICTED;
import static org.neurolane.internal.engine.result.ResultArrays.P_CLUSTER;
import static org.neurolane.internal.engine.result.ResultArrays.P_MAX;
import static org.neurolane.internal.engine.result.ResultArrays.REVERSE;
import static org.neurolane.internal.engine.result.ResultArrays.ROC;
import static org.neurolane.internal.engine.result.ResultArrays.SCORE;
import static org.neurolane.internal.engine.result.ResultArrays.SHUFFLES;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_AVERAGES;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_FOLDS;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_GROUPS;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_LABELS;
import static org.neurolane.internal.engine.result.ResultArrays.TRIAL_SIDES;
import static org.neurolane.internal.engine.result.ResultArrays.WEIGHTS;
import static org.neurolane.internal.engine.result.ResultArrays.WINDOW_EDGES;

import java.util.List;
import java.util.stream.Stream;
import org.neurolane.internal.engine.settings.ModelSettings;

/** The result of {@code decode}. */
public final class DecodingMaps extends Result {
    /** Other kinds have some of these too. */
    static final List<ResultArray> LAYOUT = Stream.of(
                    Stream.of(
                            SCORE,
                            NULL_MEAN,
                            P,
                            P_MAX,
                            P_CLUSTER,
                            FORWARD,
                            REVERSE,
                            FOLD_SCORE,
                            WEIGHTS,
                            PATTERNS,
                            CONFUSION,
                            ROC,
                            DECISIONS,
                            PREDICTED,
                            TRIAL_LABELS,
                            TRIAL_SIDES,
                            TRIAL_GROUPS,
                            TRIAL_FOLDS,
                            TRIAL_AVERAGES),
                    chosen(CHOSEN),
                    Stream.of(WINDOW_EDGES, NULL, SHUFFLES))
            .flatMap(part -> part)
            .toList();

    public DecodingMaps(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return LAYOUT;
    }

    static Stream<ResultArray> chosen(ResultArray choices) {
        return ModelSettings.SEARCHABLE.stream()
                .map(setting -> choices.of(setting.key()).as("chosen_" + setting.key()));
    }

    /** Some arrays, and then a decoding's. */
    static List<ResultArray> after(ResultArray... own) {
        return Stream.concat(Stream.of(own), LAYOUT.stream()).distinct().toList();
    }
}
