package org.neurolane.internal.engine.simulate;

import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Channel;
import org.neurolane.Session;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.kernels.Matrix;

/** The blocks of a recording of {@link Rhythms}, as trials. */
record RhythmBlocks(Rhythms.Recording recording, double[] times) implements Generator {
    private static final int SOURCES = 6;
    private static final double SECONDS = 10;
    private static final double NOISE = 0.5;
    private static final long MOST_VALUES = 1 << 26;

    RhythmBlocks(Recipe recipe, long subjectSeed, int session) {
        this(recipe.times(0, SECONDS - 1 / recipe.rate()), recipe, subjectSeed, session);
    }

    private RhythmBlocks(double[] times, Recipe recipe, long subjectSeed, int session) {
        this(model(recipe, times.length).generate(subjectSeed, session), times);
    }

    private static Rhythms model(Recipe recipe, int samples) {
        if ((long) recipe.trials() * recipe.channels() * samples > MOST_VALUES) {
            throw new InputProblem(
                    "Rhythms are limited to 2^26 samples.",
                    "Ask for fewer --trials or --channels, or a lower --sfreq.");
        }
        List<String> classes = recipe.classes();
        if (recipe.trials() % classes.size() != 0) {
            throw new InputProblem(
                    "Rhythms have as many blocks of each class.", "Make --trials a multiple of %s.", classes.size());
        }
        int sources = Math.min(recipe.channels(), Math.max(SOURCES, classes.size()));
        int blocks = recipe.trials() / classes.size();
        double seconds = samples / recipe.rate();
        List<Channel> cap = Cap.of(recipe.channels(), "");
        return new Rhythms(cap, recipe.rate(), sources, classes, blocks, seconds, recipe.signal(), NOISE);
    }

    @Override
    public List<Channel> channels() {
        return recording.model().channels();
    }

    @Override
    public List<?> labels() {
        return Each.map(recording.blocks(), Session.Block::label);
    }

    @Override
    public Matrix trial(int index, SplittableRandom random) {
        var trial = new Matrix(channels().size(), times.length);
        for (int channel = 0; channel < trial.rows(); channel++) {
            for (int time = 0; time < times.length; time++) {
                trial.set(channel, time, (float) recording.data()[channel][index * times.length + time]);
            }
        }
        return trial;
    }
}
