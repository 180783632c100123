package org.neurolane.internal.engine.features;

import static org.neurolane.internal.engine.settings.FeatureSettings.BAND_POWER;
import static org.neurolane.internal.engine.settings.FeatureSettings.ENVELOPE;
import static org.neurolane.internal.engine.settings.FeatureSettings.ENVELOPE_LENGTH;
import static org.neurolane.internal.engine.settings.FeatureSettings.LOWER_ENVELOPE;
import static org.neurolane.internal.engine.settings.FeatureSettings.POWER_SCALE;
import static org.neurolane.internal.engine.settings.FeatureSettings.SMOOTH;
import static org.neurolane.internal.engine.settings.FeatureSettings.SMOOTH_KERNEL;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.FeatureSettings;
import org.neurolane.internal.engine.settings.Settings;

/** The steps that change each trial by itself, in their order. */
public final class Transforms {
    private Transforms() {}

    public static List<Transform> of(Settings settings) {
        return Stream.<Optional<Transform>>of(
                        settings.find(BAND_POWER)
                                .map(bands ->
                                        new BandPower(bands.stream().distinct().toList(), inDecibels(settings))),
                        settings.find(ENVELOPE)
                                .map(kind -> new Enveloping(
                                        kind, settings.get(ENVELOPE_LENGTH), settings.has(LOWER_ENVELOPE))),
                        settings.find(SMOOTH)
                                .map(width -> new Smoothing(
                                        width, settings.get(SMOOTH_KERNEL) == FeatureSettings.SmoothKernel.GAUSSIAN)))
                .flatMap(Optional::stream)
                .toList();
    }

    public static Trials apply(Settings settings, Trials trials, Resources resources) {
        Trials changed = trials;
        for (Transform transform : of(settings)) {
            changed = transform.apply(changed, resources);
        }
        return changed;
    }

    /** Whether the features are power that is to be taken to decibels. */
    public static boolean inDecibels(Settings settings) {
        return settings.has(BAND_POWER) && settings.get(POWER_SCALE) == FeatureSettings.PowerScale.DB;
    }
}
