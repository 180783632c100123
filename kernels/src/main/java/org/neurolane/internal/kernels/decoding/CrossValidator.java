package org.neurolane.internal.kernels.decoding;

import java.util.List;
import java.util.Optional;

/** Scales, fits and tests whole cross-validations on a device, where the features stay from one call to the next. */
public interface CrossValidator {
    /** The training times that one call should take, and at most may. 0 if this work is better left to the CPU. */
    int timesAtOnce(CrossValidation plan, Strips data);

    /** Nothing if no device is left. A time's bits do not depend on which others are in the call. */
    Optional<Outcome> run(CrossValidation plan, Strips data, int firstTime, int times, HostFits host);

    /** Fits what the device has no kernel for, or cannot vouch for in single precision. */
    @FunctionalInterface
    interface HostFits {
        /** The models of some lanes, on the stored features. The time is counted within the call. */
        Fits fit(int fold, int time, int[] lanes);
    }

    /**
     * What comes back.
     *
     * @param scores [time][null][measure][lane][test time], as means over the folds
     * @param fits [fold][time]: the models of the plan's {@code lanesBack}, on the stored features
     * @param sizes [time][weights, then patterns][feature]: their mean absolute values over the plan's {@code shufflesSized}
     * @param constants [time]: the device's fits that ended as {@link Fits.Outcome#CONSTANT}
     */
    record Outcome(float[] scores, List<List<Fits>> fits, float[] sizes, int[] constants) {
        public int times() {
            return constants.length;
        }
    }
}
