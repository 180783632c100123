package org.neurolane.internal.engine.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Channel;
import org.neurolane.Position;
import org.neurolane.Session;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.ica.Spans;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * A continuous recording of rhythmic sources whose spectra depend on the state, and whose energies do not. Each source
 * is an oscillator with a wandering phase and amplitude. Source i runs faster in the blocks of class i mod classes.
 *
 * @param sources at most the number of channels
 * @param blocksPerClass the blocks come in random order, without gaps
 * @param blockSeconds the length of a block
 * @param shift by how many hertz a source's own state raises its frequency; 0 plants nothing
 * @param noise the standard deviation of white sensor noise, where a source has about 1 at its strongest channel
 */
public record Rhythms(
        List<Channel> channels,
        double rate,
        int sources,
        List<String> classes,
        int blocksPerClass,
        double blockSeconds,
        double shift,
        double noise) {
    private static final double LOWEST = 8;
    private static final double HIGHEST = 24;
    private static final double LINE_WIDTH = 0.5;
    private static final double AMPLITUDE_SECONDS = 0.5;
    private static final double AMPLITUDE_SPREAD = 0.4;

    /**
     * One subject's recording.
     *
     * @param data [channels][samples]
     * @param patterns [sources][channels]
     */
    public record Recording(double[][] data, List<Session.Block> blocks, double[][] patterns, Rhythms model) {
        public Spans session() {
            return Spans.of(data, model.rate, blocks).withChannels(model.channels);
        }
    }

    public Rhythms {
        if (sources < 1 || sources > channels.size()) {
            throw new InputProblem(
                    "There must be from 1 to %d rhythmic sources, no more than channels, not %d.",
                    "", channels.size(), sources);
        }
        if (!(shift >= 0 && rate > 2 * (HIGHEST + shift))) {
            throw new InputProblem(
                    "Rhythms of up to %.4g Hz need a sampling rate above twice that, not %.4g Hz, and a shift of 0 or more.",
                    "", HIGHEST + shift, rate);
        }
    }

    /** A source's frequency outside its own state. */
    public double frequency(int source) {
        return LOWEST + (HIGHEST - LOWEST) * source / Math.max(1, sources - 1);
    }

    /** The patterns depend on the seed alone, so that recordings differ as the sessions of one subject do. */
    public Recording generate(long seed, int recording) {
        int blockLength = (int) Math.rint(blockSeconds * rate);
        int[] states = Each.ints(blocksPerClass * classes.size(), block -> block % classes.size());
        SplittableRandom random = Seeds.stream(seed, "rhythms", recording);
        Seeds.shuffle(states, random);
        double[][] data = new double[channels.size()][Math.multiplyExact(blockLength, states.length)];
        for (double[] channel : data) {
            Arrays.setAll(channel, _ -> noise * random.nextGaussian());
        }
        double[][] patterns = new double[sources][];
        for (int source = 0; source < sources; source++) {
            patterns[source] = pattern(source, Seeds.stream(seed, "rhythm pattern", source));
            double[] course = course(source, states, blockLength, random);
            for (int channel = 0; channel < data.length; channel++) {
                Vectors.addScaled(patterns[source][channel], course, data[channel]);
            }
        }
        List<Session.Block> blocks = Each.list(
                states.length,
                block -> new Session.Block(
                        block * (blockLength / rate), blockLength / rate, classes.get(states[block])));
        return new Recording(data, blocks, patterns, this);
    }

    private double[] course(int source, int[] states, int blockLength, SplittableRandom random) {
        double memory = StrictMath.exp(-1 / (AMPLITUDE_SECONDS * rate));
        double diffusion = Math.sqrt(2 * Math.PI * LINE_WIDTH / rate);
        double[] course = new double[states.length * blockLength];
        double phase = random.nextDouble(2 * Math.PI);
        double level = random.nextGaussian();
        for (int time = 0; time < course.length; time++) {
            boolean own = states[time / blockLength] == source % classes.size();
            phase += 2 * Math.PI * (frequency(source) + (own ? shift : 0)) / rate + diffusion * random.nextGaussian();
            level = memory * level + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            course[time] = Math.sqrt(2)
                    * StrictMath.exp(AMPLITUDE_SPREAD * (level - AMPLITUDE_SPREAD))
                    * StrictMath.cos(phase);
        }
        return course;
    }

    /** A bump around one channel, a little rough. Without positions, the channels lie on a line. */
    private double[] pattern(int source, SplittableRandom random) {
        int centre = (int) ((source + 0.5) * channels.size() / sources);
        return Each.doubles(channels.size(), channel -> {
            Position a = channels.get(centre).position();
            Position b = channels.get(channel).position();
            double distance = a == null || b == null
                    ? (channel - centre) * (double) sources / channels.size()
                    : Math.hypot(Math.hypot(a.x() - b.x(), a.y() - b.y()), a.z() - b.z()) / 0.05;
            return StrictMath.exp(-distance * distance / 2) + 0.15 * random.nextGaussian();
        });
    }
}
