package org.neurolane.internal.engine.spectral;

import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.SpectralMethod;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.ica.IcaSettings;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of spectral decoding, named as their flags.
 *
 * @param folds the folds of blocks that are tested when there is no test session; or {@link #EACH_BLOCK}, {@link #EACH_GROUP}
 * @param innerFolds the folds of training blocks that choose the penalty; or {@link #EACH_BLOCK}
 */
public record SpectralSettings(IcaSettings ica, List<SpectralMethod> methods, int folds, int innerFolds) {
    public static final int EACH_BLOCK = Integer.MAX_VALUE;
    public static final int EACH_GROUP = Integer.MIN_VALUE;
    public static final SpectralSettings DEFAULTS =
            new SpectralSettings(IcaSettings.DEFAULTS, List.of(SpectralMethod.SPECTRAL_LDA), 5, 5);

    public SpectralSettings {
        if (methods.isEmpty()) {
            throw new BadInputException("--method is empty. Name at least one.");
        }
        if (folds < 2 && folds != EACH_GROUP) {
            throw new BadInputException("--folds must be at least 2, loo or groups, not " + folds + ".");
        }
        if (innerFolds < 2) {
            throw new BadInputException("--inner-folds must be at least 2, or loo.");
        }
        methods = methods.stream().distinct().toList();
    }

    Description describe(Framing framing, boolean tested) {
        return ica.describe(framing)
                .put("method", methods)
                .put("folds", tested ? null : spell(folds))
                .put("inner-folds", spell(innerFolds));
    }

    private static Object spell(int folds) {
        return folds == EACH_BLOCK ? "loo" : folds == EACH_GROUP ? "groups" : folds;
    }
}
