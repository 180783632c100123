package org.neurolane.internal.engine.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.Envelope;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/** The order of the transforms, and their way back from a description. */
public final class Transforms {
    private Transforms() {}

    /** The list with one more, which replaces any of its kind. Smoothing comes last. */
    static List<Transform> with(List<Transform> transforms, Transform added) {
        List<Transform> all = new ArrayList<>(transforms);
        all.removeIf(added.getClass()::isInstance);
        all.add(added);
        if (all.stream().anyMatch(BandPower.class::isInstance) && all.stream().anyMatch(Enveloping.class::isInstance)) {
            throw new BadInputException("--band-power and --envelope both measure amplitude. Choose one.");
        }
        all.sort(Comparator.comparing(transform -> transform instanceof Smoothing));
        return all;
    }

    /** Whether the features are power that is to be taken to decibels. */
    public static boolean inDecibels(List<Transform> transforms) {
        return transforms.stream().anyMatch(transform -> transform instanceof BandPower power && power.decibels());
    }

    /** The transforms that some settings describe. */
    public static List<Transform> of(Description settings) {
        List<Transform> transforms = new ArrayList<>();
        if (settings.has("band-power")) {
            transforms.add(new BandPower(
                    settings.texts("band-power").stream()
                            .map(BandPower.Band::parse)
                            .toList(),
                    settings.text("power-scale").equals("db")));
        }
        if (settings.has("envelope")) {
            transforms.add(new Enveloping(
                    Text.choice(Envelope.class, "--envelope", settings.text("envelope")),
                    settings.has("envelope-length") ? settings.number("envelope-length") : 0,
                    settings.flag("lower-envelope")));
        }
        if (settings.has("smooth")) {
            transforms.add(new Smoothing(
                    settings.number("smooth"), settings.text("smooth-kernel").equals("gaussian")));
        }
        return transforms;
    }
}
