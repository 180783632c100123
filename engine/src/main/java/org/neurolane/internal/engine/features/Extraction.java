package org.neurolane.internal.engine.features;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.FeatureKind;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.stats.Neighbours;

/**
 * The settings that turn a trial into features.
 *
 * @param window its width in seconds; 0 for one sample, infinite for the whole epoch
 * @param step in seconds; 0 for the window's width
 * @param searchlight its radius in metres; 0 for the nearest sensors, NaN for no searchlight
 */
public record Extraction(
        List<Transform> transforms, double window, double step, FeatureKind features, double searchlight) {
    public static final Extraction DEFAULT = new Extraction(List.of(), 0, 0, FeatureKind.SPATIAL, Double.NaN);

    public Extraction {
        if (!(window >= 0 && step >= 0 && Double.isFinite(step))) {
            throw new BadInputException("--window and --step are in seconds, and cannot be negative.");
        }
        if (features == FeatureKind.TEMPORAL && !Double.isNaN(searchlight)) {
            throw new BadInputException(
                    "--features temporal takes one channel at a time. For a --searchlight use spatiotemporal.");
        }
        transforms = List.copyOf(transforms);
    }

    public Extraction withTransform(Transform added) {
        return new Extraction(Transforms.with(transforms, added), window, step, features, searchlight);
    }

    public Extraction withWindows(double width, double every, FeatureKind kind) {
        return new Extraction(transforms, width, every, kind, searchlight);
    }

    public Extraction withSearchlight(double radius) {
        return new Extraction(transforms, window, step, features, radius);
    }

    /** Runs the transforms, in order. */
    public Trials transform(Trials trials, Resources resources) {
        Trials changed = trials;
        for (Transform transform : transforms) {
            changed = transform.apply(changed, resources);
        }
        return changed;
    }

    /** The channels of each analysis along a channel axis. Empty if all channels are analysed together. */
    public List<int[]> channelSets(List<Channel> channels) {
        if (Double.isNaN(searchlight) && features != FeatureKind.TEMPORAL) {
            return List.of();
        }
        Neighbours neighbours = features == FeatureKind.TEMPORAL
                ? Neighbours.none(channels.size())
                : searchlight == 0 ? Neighbours.of(channels) : Neighbours.of(channels, searchlight);
        return IntStream.range(0, channels.size())
                .mapToObj(centre -> IntStream.concat(IntStream.of(centre), Arrays.stream(neighbours.around(centre)))
                        .sorted()
                        .toArray())
                .toList();
    }

    public Description describe() {
        var description = new Description();
        transforms.forEach(transform -> description.putAll(transform.describe()));
        return description
                .put("window", window == 0 ? null : Double.isFinite(window) ? window : "all")
                .put("step", step == 0 ? null : step)
                .put("features", features)
                .put("searchlight", Double.isNaN(searchlight) ? null : searchlight == 0 ? "nearest" : searchlight);
    }
}
