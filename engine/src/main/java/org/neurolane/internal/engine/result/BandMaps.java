package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.BAND_EDGES;
import static org.neurolane.internal.engine.result.ResultArrays.DIFFERENCE;
import static org.neurolane.internal.engine.result.ResultArrays.FILTERED;
import static org.neurolane.internal.engine.result.ResultArrays.NULL_DIFFERENCE;
import static org.neurolane.internal.engine.result.ResultArrays.NULL_FILTERED;
import static org.neurolane.internal.engine.result.ResultArrays.RESPONSES;
import static org.neurolane.internal.engine.result.ResultArrays.UNFILTERED;
import static org.neurolane.internal.engine.settings.BandSettings.MODE;

import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.settings.BandSettings;

/** The result of {@code bands}. With stop bands its question is what was lost, and with pass bands what is there. */
public final class BandMaps extends Result {

    public BandMaps(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return DecodingMaps.after(
                FILTERED, DIFFERENCE, UNFILTERED, BAND_EDGES, RESPONSES, NULL_DIFFERENCE, NULL_FILTERED);
    }

    /** Whether the bands were removed, so that the main map is the difference from the unfiltered one. */
    public boolean removes() {
        return settings().get(MODE) == BandSettings.Mode.STOP;
    }

    @Override
    public Quantity quantity(String metric) {
        Quantity score = super.quantity(metric);
        return removes()
                ? new Quantity(
                        metric,
                        "Change in " + Text.inline(score.label()),
                        -score.sign(),
                        0,
                        DIFFERENCE.of(metric),
                        NULL_DIFFERENCE.of(metric))
                : new Quantity(
                        metric,
                        score.label(),
                        score.sign(),
                        score.chance(),
                        FILTERED.of(metric),
                        NULL_FILTERED.of(metric));
    }
}
