package org.neurolane.internal.engine.preprocess;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.neurolane.BadInputException;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/**
 * The settings of the fitted steps, which run in the order noise normalisation, scaling, PCA.
 *
 * @param pca components, or below 1 a share of the variance; 0 for none
 */
public record Preprocessing(List<Scaling> scaling, double pca, boolean noiseNormalisation) {

    private static final Set<Scaling> FITTED = EnumSet.of(Scaling.TRAIN, Scaling.NONE, Scaling.MIN_MAX, Scaling.RANGE);

    public static final Preprocessing DEFAULT = new Preprocessing(List.of(Scaling.TRAIN), 0, false);

    public Preprocessing {
        if (scaling.stream().filter(FITTED::contains).count() > 1) {
            throw new BadInputException("--scale takes only one of train, none, min-max and range.");
        }
        if (!(pca >= 0 && (pca < 1 || pca == Math.rint(pca)) && Double.isFinite(pca))) {
            throw new BadInputException(
                    "--pca is a whole number of components, or below 1 a share of the variance. It cannot be " + pca
                            + ".");
        }
        scaling = List.copyOf(scaling);
    }

    public Preprocessing withScaling(List<Scaling> steps) {
        return new Preprocessing(steps, pca, noiseNormalisation);
    }

    public Preprocessing withPca(double components) {
        return new Preprocessing(scaling, components, noiseNormalisation);
    }

    public Preprocessing withNoiseNormalisation() {
        return new Preprocessing(scaling, pca, true);
    }

    /** The one scaling that is fitted. */
    public Scaling fittedScaling() {
        return scaling.stream().filter(FITTED::contains).findFirst().orElse(Scaling.NONE);
    }

    public Description describe() {
        return new Description()
                .put("scale", scaling.stream().map(Text::spelling).collect(Collectors.joining(",")))
                .put("pca", pca == 0 ? null : pca < 1 ? pca : (Object) (long) pca)
                .put("noise-normalisation", noiseNormalisation ? true : null);
    }
}
