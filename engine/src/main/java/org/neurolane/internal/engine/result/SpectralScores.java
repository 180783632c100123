package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.CLASS_SPECTRA;
import static org.neurolane.internal.engine.result.ResultArrays.COEFFICIENTS;
import static org.neurolane.internal.engine.result.ResultArrays.COMPONENT_PATTERNS;
import static org.neurolane.internal.engine.result.ResultArrays.FOURIER_WINDOWS;
import static org.neurolane.internal.engine.result.ResultArrays.METHOD_ACCURACY;
import static org.neurolane.internal.engine.result.ResultArrays.METHOD_CONFUSION;
import static org.neurolane.internal.engine.result.ResultArrays.METHOD_FOLDS;
import static org.neurolane.internal.engine.result.ResultArrays.METHOD_PENALTY;
import static org.neurolane.internal.engine.result.ResultArrays.METHOD_PREDICTIONS;
import static org.neurolane.internal.engine.result.ResultArrays.MIXING;
import static org.neurolane.internal.engine.result.ResultArrays.OBJECTIVE;
import static org.neurolane.internal.engine.result.ResultArrays.SPECTRA;
import static org.neurolane.internal.engine.result.ResultArrays.SPECTRAL_WEIGHTS;
import static org.neurolane.internal.engine.result.ResultArrays.UNMIXING;
import static org.neurolane.internal.engine.result.ResultArrays.VALIDATION_ACCURACY;
import static org.neurolane.internal.engine.result.ResultArrays.WINDOW_LABELS;

import java.util.List;
import org.neurolane.Metric;
import org.neurolane.SpectralMethod;
import org.neurolane.internal.engine.data.Text;

/** The result of {@code spectral}. */
public final class SpectralScores extends Result {
    /** What the classifiers were tested on. */
    public enum HeldOut {
        TEST,
        BLOCKS,
        GROUPS
    }

    public SpectralScores(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return List.of(
                METHOD_ACCURACY,
                METHOD_PENALTY,
                MIXING,
                UNMIXING,
                SPECTRA,
                OBJECTIVE,
                METHOD_FOLDS,
                METHOD_CONFUSION,
                WINDOW_LABELS,
                METHOD_PREDICTIONS,
                FOURIER_WINDOWS,
                VALIDATION_ACCURACY,
                COEFFICIENTS,
                SPECTRAL_WEIGHTS,
                CLASS_SPECTRA,
                COMPONENT_PATTERNS);
    }

    /** Those of the fit on all training windows. */
    public IcaComponents components() {
        return new IcaComponents(contents());
    }

    public List<SpectralMethod> methods() {
        return facts.texts("methods").stream()
                .map(method -> Text.choice(SpectralMethod.class, "A method", method))
                .toList();
    }

    public HeldOut heldOut() {
        return Text.choice(HeldOut.class, "The validation", facts.text("validation"));
    }

    public double chance() {
        return quantity(Text.spelling(Metric.ACCURACY)).chance();
    }

    /** A method as its paper names it. */
    public static String label(SpectralMethod method) {
        return switch (method) {
            case BASELINE, STATISTICAL, BILINEAR -> Text.capital(Text.spelling(method));
            case SPECTRAL_PCA -> "Spectral PCA";
            case SPECTRAL_LDA -> "Spectral LDA";
        };
    }
}
