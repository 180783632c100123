package org.neurolane.internal.engine.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * Class patterns that persist, change or return (King and Dehaene 2014), in 1/f noise. Patterns and noise are mixed
 * into the channels together, and the patterns are orthonormal before that. So the Mahalanobis distance between two
 * classes is the recipe's signal, and the best model for one stage is at chance in another.
 */
final class PatternSequence implements Generator {
    private static final double ONSET = 0.1;
    private static final double OFFSET = 0.7;
    private static final double FADE = 0.05;
    private static final double VOLTS = 1e-5;
    private static final double PATTERN_WIDTH = 0.04;
    private static final double SPREAD_WIDTH = 0.03;
    private static final double SUBJECT_VARIATION = 0.1;

    private final Primitives host;
    private final List<Channel> channels;
    private final double[] times;
    private final List<String> names;
    private final int[] classes;
    private final SinusoidNoise noise;
    private final Matrix mixing;
    /** For each class, its mean before mixing. */
    private final List<Matrix> means = new ArrayList<>();

    PatternSequence(Recipe recipe, long subjectSeed, SplittableRandom random, Primitives host) {
        this.host = host;
        channels = Cap.of(recipe.channels(), "V");
        times = recipe.times(-0.2, 0.8);
        names = recipe.classes();
        classes = recipe.dealClasses(random);
        noise = new SinusoidNoise(times, recipe.rate(), 0.5, 0.5, host);
        mixing = mixing();
        int[] stages = switch (recipe.scenario()) {
            case CHANGING -> new int[] {0, 1, 2, 3};
            case RETURNING -> new int[] {0, 1, 0};
            default -> new int[] {0};
        };
        int kinds = Arrays.stream(stages).max().orElseThrow() + 1;
        double[][] patterns = patterns(kinds * names.size(), recipe.seed(), subjectSeed);
        Matrix courses = courses(stages, kinds, recipe.signal() * noise.deviation() / Math.sqrt(2));
        for (int c = 0; c < names.size(); c++) {
            var own = new Matrix(channels.size(), kinds);
            for (int i = 0; i < channels.size() * kinds; i++) {
                own.set(i / kinds, i % kinds, (float) patterns[i % kinds * names.size() + c][i / kinds]);
            }
            means.add(host.multiply(own, courses));
        }
    }

    /** Spreads each source to its neighbours, and gives every channel the same noise. */
    private Matrix mixing() {
        var matrix = new Matrix(channels.size(), channels.size());
        for (int row = 0; row < matrix.rows(); row++) {
            Channel own = channels.get(row);
            double[] weights = Each.doubles(channels, other -> Cap.nearness(own, other, SPREAD_WIDTH));
            weights[row] += 1;
            double scale = VOLTS / noise.deviation() / Math.sqrt(Vectors.dot(weights, weights));
            for (int column = 0; column < weights.length; column++) {
                matrix.set(row, column, (float) (scale * weights[column]));
            }
        }
        return matrix;
    }

    /** Bumps at places that all subjects share, roughened for this one, and made orthonormal. */
    private double[][] patterns(int count, long studySeed, long subjectSeed) {
        if (count > channels.size()) {
            throw new InputProblem(
                    "These classes need %s distinct patterns, and so at least as many --channels.", "", count);
        }
        int[] centres = Each.index(channels.size());
        Seeds.shuffle(centres, Seeds.stream(studySeed, "centres", 0));
        SplittableRandom random = Seeds.stream(subjectSeed, "patterns", 0);
        var patterns = new double[count][];
        for (int i = 0; i < count; i++) {
            Channel centre = channels.get(centres[i]);
            double[] pattern = Each.doubles(
                    channels,
                    other -> Cap.nearness(centre, other, PATTERN_WIDTH) + SUBJECT_VARIATION * random.nextGaussian());
            for (int earlier = 0; earlier < i; earlier++) {
                Vectors.addScaled(-Vectors.dot(patterns[earlier], pattern), patterns[earlier], pattern);
            }
            double length = Math.sqrt(Vectors.dot(pattern, pattern));
            patterns[i] = Arrays.stream(pattern).map(value -> value / length).toArray();
        }
        return patterns;
    }

    /** Each pattern's strength over time. Stages fade into each other so that their squares add up to a constant. */
    private Matrix courses(int[] stages, int kinds, double strength) {
        var courses = new Matrix(kinds, times.length);
        double length = (OFFSET - ONSET) / stages.length;
        for (int stage = 0; stage < stages.length; stage++) {
            for (int time = 0; time < times.length; time++) {
                double inside = length / 2 - Math.abs(times[time] - ONSET - (stage + 0.5) * length);
                if (inside > -FADE / 2) {
                    double angle = Math.PI / 2 * Math.min(1, inside / FADE + 0.5);
                    courses.set(stages[stage], time, (float) (strength * StrictMath.sin(angle)));
                }
            }
        }
        return courses;
    }

    @Override
    public List<Channel> channels() {
        return channels;
    }

    @Override
    public double[] times() {
        return times;
    }

    @Override
    public List<?> labels() {
        return Each.take(names, classes);
    }

    @Override
    public Matrix trial(int index, SplittableRandom random) {
        Matrix sources = noise.draw(channels.size(), random);
        host.combine(1, means.get(classes[index]).data(), 0, 1, sources.data(), 0, sources.data().length);
        return host.multiply(mixing, sources);
    }
}
