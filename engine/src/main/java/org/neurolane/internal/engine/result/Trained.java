package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.AMPLITUDES;
import static org.neurolane.internal.engine.result.ResultArrays.CHOSEN_ONCE;
import static org.neurolane.internal.engine.result.ResultArrays.FEATURE_OFFSETS;
import static org.neurolane.internal.engine.result.ResultArrays.FEATURE_UNITS;
import static org.neurolane.internal.engine.result.ResultArrays.SAMPLE_TIMES;
import static org.neurolane.internal.engine.result.ResultArrays.WINDOW_EDGES;

import java.util.List;
import java.util.stream.Stream;

/** The result of {@code train}. {@code SavedModel} reads its models. */
public final class Trained extends Result {

    public Trained(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return Stream.concat(
                        DecodingMaps.chosen(CHOSEN_ONCE),
                        Stream.of(WINDOW_EDGES, AMPLITUDES, FEATURE_OFFSETS, FEATURE_UNITS, SAMPLE_TIMES))
                .toList();
    }
}
