package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.BandSettings.MODE;

import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.settings.BandSettings;

/** The result of {@code bands}. With stop bands its question is what was lost, and with pass bands what is there. */
public final class BandMaps extends Result {

    public BandMaps(Contents contents) {
        super(contents, Each.concat(SWEEP.arrays(), DECODING.arrays()));
    }

    /** Whether the bands were removed, so that the main map is the difference from the unfiltered one. */
    public boolean removes() {
        return settings().get(MODE) == BandSettings.Mode.STOP;
    }

    @Override
    public Quantity quantity(String metric) {
        Quantity own = super.quantity(metric);
        String change = "Change in " + Text.inline(own.label());
        return removes()
                ? new Quantity(metric, change, -own.sign(), 0, DIFFERENCE.of(metric), NULL_DIFFERENCE.of(metric))
                : new Quantity(
                        metric, own.label(), own.sign(), own.chance(), FILTERED.of(metric), NULL_FILTERED.of(metric));
    }
}
