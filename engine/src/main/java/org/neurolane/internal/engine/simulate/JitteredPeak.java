package org.neurolane.internal.engine.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.neurolane.Channel;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * The simulation of Bode et al. (2022): baseline-corrected 1/f noise, and in the first channels a Gaussian peak whose
 * height follows the label and whose latency varies.
 */
final class JitteredPeak implements Generator {
    private static final double LATENCY = 0.4;
    private static final double WIDTH = 0.02;

    private final Recipe recipe;
    private final double[] times;
    private final double[] targets;
    private final SinusoidNoise noise;
    private final int baseline;

    JitteredPeak(Recipe recipe, SplittableRandom random, Primitives host) {
        this.recipe = recipe;
        times = recipe.times(-0.1, 1);
        targets = DoubleStream.generate(random::nextGaussian)
                .limit(recipe.trials())
                .toArray();
        noise = new SinusoidNoise(times, recipe.rate(), 0.1, 1, host);
        baseline = (int) Arrays.stream(times).filter(time -> time < 0).count();
    }

    @Override
    public List<Channel> channels() {
        return Cap.of(recipe.channels(), "");
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public List<?> labels() {
        return Arrays.stream(targets).boxed().toList();
    }

    @Override
    public Matrix trial(int index, SplittableRandom random) {
        Matrix trial = noise.draw(recipe.channels(), random);
        double latency = LATENCY + recipe.jitter() * random.nextDouble(-1, 1);
        double height = recipe.signal() * targets[index];
        double[] peak = Arrays.stream(times)
                .map(time -> (time - latency) / WIDTH)
                .map(z -> height * StrictMath.exp(-z * z / 2))
                .toArray();
        int signalChannels = recipe.signalChannels();
        for (int channel = 0; channel < trial.rows(); channel++) {
            double level = 0;
            for (int time = 0; time < baseline; time++) {
                level += trial.get(channel, time) / (double) baseline;
            }
            for (int time = 0; time < times.length; time++) {
                double signal = channel < signalChannels ? peak[time] : 0;
                trial.set(channel, time, (float) (trial.get(channel, time) - level + signal));
            }
        }
        return trial;
    }
}
