package org.neurolane.internal.engine.simulate;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A scenario and the settings that were given for it, by the names of their flags.
 *
 * @param given never changed
 */
public record Recipe(Scenario scenario, Description given, long seed) {
    private static final long MOST_VALUES = 1L << 32;

    public static Recipe of(Scenario scenario) {
        return new Recipe(scenario, new Description(), 0);
    }

    /** Sets a value, if the scenario has that setting and the value is in its range. */
    public Recipe with(String name, double value) {
        boolean applies = switch (name) {
            case "jitter" -> scenario == Scenario.SVR;
            case "signal-channels" -> scenario == Scenario.SVR || scenario == Scenario.DDTBOX;
            case "classes" -> scenario != Scenario.SVR && scenario != Scenario.DDTBOX;
            default -> true;
        };
        if (!applies) {
            throw new BadInputException(
                    "--" + name + " is not a setting of " + Text.spelling(scenario) + ". Leave it out.");
        }
        switch (name) {
            case "trials" -> require(name, value, 2, 1_000_000);
            case "classes" -> require(name, value, 2, 26);
            case "channels", "signal-channels" -> require(name, value, 1, 1024);
            case "sfreq" -> require(name, value, 20, 10_000);
            case "jitter" -> require(name, value, 0, 0.3);
            default -> require(name, value, 0, 1000);
        }
        return new Recipe(scenario, new Description().putAll(given).put(name, value), seed);
    }

    private static void require(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(Text.format(
                    "--%s must be from %s to %s, not %s.", name, Labels.of(least), Labels.of(most), Labels.of(value)));
        }
    }

    public Recipe withSeed(long other) {
        return new Recipe(scenario, given, other);
    }

    private double number(String name, double usual) {
        return given.has(name) ? given.number(name) : usual;
    }

    int trials() {
        return (int) number("trials", scenario.trials);
    }

    int channels() {
        return (int) number("channels", scenario.channels);
    }

    double rate() {
        return number("sfreq", scenario.rate);
    }

    double signal() {
        return number("signal", scenario.signal);
    }

    double jitter() {
        return number("jitter", 0.03);
    }

    /** A, B, C and so on. */
    List<String> classes() {
        int count = (int) number("classes", 2);
        if (count > trials()) {
            throw new BadInputException(count + " classes need at least as many --trials.");
        }
        return IntStream.range(0, count)
                .mapToObj(c -> Character.toString('A' + c))
                .toList();
    }

    int signalChannels() {
        int count = (int) number("signal-channels", Math.min(channels(), scenario == Scenario.SVR ? 8 : 10));
        if (count > channels()) {
            throw new BadInputException(
                    "--signal-channels " + count + " is more than the " + channels() + " --channels.");
        }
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
        int[] dealt = IntStream.range(0, trials()).map(trial -> trial % classes).toArray();
        Seeds.shuffle(dealt, random);
        return dealt;
    }

    /** One recording. A subject's sessions share their patterns; labels and noise are drawn afresh for each. */
    public Trials generate(int subject, int session, Resources resources) {
        if (subject < 1 || session < 1) {
            throw new BadInputException("Subjects and sessions are counted from 1.");
        }
        long subjectSeed = Seeds.stream(seed, "subject", subject).nextLong();
        long sessionSeed = Seeds.stream(subjectSeed, "session", session).nextLong();
        SplittableRandom labels = Seeds.stream(sessionSeed, "labels", 0);
        Primitives host = resources.backend().host();
        Generator generator = switch (scenario) {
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
            throw new BadInputException(
                    "One subject would have more than 2^32 samples. Ask for fewer --trials or --channels.");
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
