package org.neurolane.internal.engine.reliability;

import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.FeatureKind;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.features.Extraction;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of {@code reliability}.
 *
 * @param draws of each number of trials; 0 to leave that analysis out
 * @param sizes trials per class, both halves together; empty for an even spread
 * @param sizeTime where the number of trials is varied; NaN for the most reliable time
 * @param window in seconds; 0 for one sample, infinite for the whole epoch
 */
public record ReliabilitySettings(
        int splits, int draws, List<Integer> sizes, double sizeTime, double window, double step, long seed) {
    public static final ReliabilitySettings DEFAULT = new ReliabilitySettings(10, 10, List.of(), Double.NaN, 0, 0, 0);

    private static final int MOST = 1000;

    public ReliabilitySettings {
        if (splits < 1 || splits > MOST) {
            throw new BadInputException(Text.format("--splits must be from 1 to %,d, not %d.", MOST, splits));
        }
        if (draws < 0 || draws > MOST) {
            throw new BadInputException(Text.format("--draws must be from 0 to %,d, not %d.", MOST, draws));
        }
        if (sizes.stream().anyMatch(size -> size < 2 || size % 2 != 0)) {
            throw new BadInputException(
                    "--sizes are the trials of both halves, so they are even and at least 2, unlike " + Text.list(sizes)
                            + ".");
        }
        sizes = sizes.stream().distinct().sorted().toList();
    }

    Extraction extraction() {
        return Extraction.DEFAULT.withWindows(window, step, FeatureKind.SPATIAL);
    }

    Description describe() {
        return extraction()
                .describe()
                .without("features")
                .put("splits", splits)
                .put("draws", draws)
                .put("sizes", sizes.isEmpty() ? null : sizes)
                .put("size-time", Double.isNaN(sizeTime) ? null : sizeTime)
                .put("seed", seed);
    }
}
