package org.neurolane.internal.engine.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Channel;
import org.neurolane.internal.kernels.Matrix;

/**
 * DDTBOX's validation data (Bode et al. 2019): 100 samples of white noise, with a constant added to the first channels
 * in the second half of one class's trials.
 */
record StepSignal(List<Channel> channels, double[] times, int[] classes, int signalChannels, double signal)
        implements Generator {
    private static final int SAMPLES = 100;

    StepSignal(Recipe recipe, SplittableRandom random) {
        this(
                Cap.of(recipe.channels(), ""),
                recipe.times(1 / recipe.rate(), SAMPLES / recipe.rate()),
                recipe.dealClasses(random),
                recipe.signalChannels(),
                recipe.signal());
    }

    @Override
    public List<?> labels() {
        return Arrays.stream(classes).mapToObj(c -> c == 0 ? "noise" : "signal").toList();
    }

    @Override
    public Matrix trial(int index, SplittableRandom random) {
        var trial = new Matrix(channels.size(), SAMPLES);
        for (int channel = 0; channel < trial.rows(); channel++) {
            double step = channel < signalChannels ? classes[index] * signal : 0;
            for (int time = 0; time < SAMPLES; time++) {
                trial.set(channel, time, (float) (random.nextGaussian() + (time < SAMPLES / 2 ? 0 : step)));
            }
        }
        return trial;
    }
}
