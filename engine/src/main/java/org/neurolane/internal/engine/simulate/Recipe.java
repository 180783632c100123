package org.neurolane.internal.engine.simulate;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValidationSettings.SEED;
import static org.neurolane.internal.engine.simulate.SimulationSettings.*;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** A scenario with its {@link SimulationSettings}. */
public record Recipe(Settings settings) {
    private static final long MOST_VALUES = 1L << 32;

    Scenario scenario() {
        return settings.get(SCENARIO);
    }

    long seed() {
        return settings.get(SEED);
    }

    int trials() {
        return settings.get(TRIAL_COUNT);
    }

    int channels() {
        return settings.get(CHANNEL_COUNT);
    }

    double rate() {
        return settings.get(RATE);
    }

    double signal() {
        return settings.get(SIGNAL_SIZE);
    }

    double jitter() {
        return settings.get(JITTER);
    }

    /** A, B, C and so on. */
    List<String> classes() {
        int count = settings.get(CLASS_COUNT);
        require(count <= trials(), "%s classes need at least as many --trials.", "", count);
        return Each.list(count, c -> Character.toString('A' + c));
    }

    int signalChannels() {
        int count = settings.get(SIGNAL_CHANNELS);
        require(count <= channels(), "--signal-channels=%s is more than the %s --channels.", "", count, channels());
        return count;
    }

    /** Times from {@code from} to {@code to} seconds, on a grid through zero. */
    double[] times(double from, double to) {
        double rate = rate();
        return IntStream.rangeClosed((int) Math.ceil(from * rate - 1e-6), (int) Math.floor(to * rate + 1e-6))
                .mapToDouble(sample -> sample / rate)
                .toArray();
    }

    /** Each trial's class: equally many of each, in random order. */
    int[] dealClasses(SplittableRandom random) {
        int classes = classes().size();
        int[] dealt = Each.ints(trials(), trial -> trial % classes);
        Seeds.shuffle(dealt, random);
        return dealt;
    }

    /** One recording. A subject's sessions share their patterns; labels and noise are drawn afresh for each. */
    public Trials generate(int subject, int session, Resources resources) {
        require(subject >= 1 && session >= 1, "Subjects and sessions are counted from 1.", "");
        long subjectSeed = Seeds.stream(seed(), "subject", subject).nextLong();
        long sessionSeed = Seeds.stream(subjectSeed, "session", session).nextLong();
        SplittableRandom labels = Seeds.stream(sessionSeed, "labels", 0);
        Primitives host = resources.backend().host();
        Generator generator = switch (scenario()) {
            case DDTBOX -> new StepSignal(this, labels);
            case SVR -> new JitteredPeak(this, labels, host);
            case PERSISTING, CHANGING, RETURNING -> new PatternSequence(this, subjectSeed, labels, host);
            case RHYTHMS -> new RhythmBlocks(this, subjectSeed, session);
        };
        return Trials.of(store(generator, sessionSeed, resources), generator.times(), generator.labels())
                .withChannels(generator.channels());
    }

    private Samples store(Generator generator, long sessionSeed, Resources resources) {
        int trials = generator.labels().size();
        int channels = channels();
        int times = generator.times().length;
        if ((long) trials * channels * times > MOST_VALUES) {
            throw new InputProblem(
                    "One subject would have more than 2^32 samples.", "Ask for fewer --trials or --channels.");
        }
        Storage.Blocks blocks = resources.storage().allocate(trials, channels * times);
        Parallel.forEach(resources.threads(), trials, trial -> {
            Matrix values = generator.trial(trial, Seeds.stream(sessionSeed, "trial", trial));
            float[] block = new float[channels * times];
            for (int channel = 0; channel < channels; channel++) {
                System.arraycopy(values.data(), channel * values.stride(), block, channel * times, times);
            }
            blocks.put(trial, block);
        });
        return Samples.of(trials, channels, times, (trial, into) -> {
            float[] block = blocks.get(Objects.checkIndex(trial, trials));
            for (int i = 0; i < block.length; i++) {
                into[i] = block[i];
            }
        });
    }
}
