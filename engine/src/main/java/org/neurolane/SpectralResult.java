package org.neurolane;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.sparse.Vectors;
import org.neurolane.internal.engine.spectral.PatternClusters;

/**
 * The test scores of {@link SpectralDecoding}, and the classifiers fitted on all its training windows. Immutable:
 * arrays are copies.
 */
public final class SpectralResult {
    /**
     * One subject's component in a cluster.
     *
     * @param subject an index into the results that were clustered
     */
    public record Member(int subject, int component) {}

    /** Components of different subjects that speak for one class in the same way. */
    public record Cluster(String label, List<Member> members) {
        public Cluster {
            members = List.copyOf(members);
        }
    }

    private final Result result;

    SpectralResult(Result result) {
        this.result = result;
    }

    /**
     * Clusters the components that the subjects' Spectral LDA classifiers use: by class, then from the largest down.
     *
     * @param cutoff the largest mean dissimilarity at which clusters merge, such as 0.5
     * @param patternThreshold the share of a pattern's peak from which a channel counts towards overlap, such as 0.7
     */
    public static List<Cluster> cluster(List<SpectralResult> subjects, double cutoff, double patternThreshold) {
        List<String> names = IntStream.range(0, subjects.size())
                .mapToObj(subject -> "Result " + subject)
                .toList();
        Result found = Result.inMemory(new PatternClusters(
                names, subjects.stream().map(each -> each.result).toList(), cutoff, patternThreshold)::run);
        int[] rows = found.arrays().ints("members");
        return found.description().children("clusters").stream()
                .map(cluster -> new Cluster(
                        cluster.text("class"),
                        Arrays.stream(cluster.numbers("members"))
                                .mapToObj(member -> new Member(rows[4 * (int) member + 2], rows[4 * (int) member + 3]))
                                .toList()))
                .toList();
    }

    public List<String> classes() {
        return result.description().texts("classes");
    }

    /** The share of test windows classified rightly. The classes are balanced, so chance is 1 / classes. */
    public double accuracy(SpectralMethod method) {
        return result.arrays().doubles("score_accuracy")[indexOf(method)];
    }

    /** [true class][predicted class]: counts of test windows. */
    public int[][] confusion(SpectralMethod method) {
        return Arrays.stream(matrix("confusion", indexOf(method)))
                .map(row -> Arrays.stream(row).mapToInt(count -> (int) count).toArray())
                .toArray(int[][]::new);
    }

    /** The L1 penalty that was chosen. */
    public double penalty(SpectralMethod method) {
        return result.arrays().doubles("penalty")[indexOf(method)];
    }

    /** [classes][components], for standardised features. A class uses the components whose coefficient is positive. */
    public double[][] coefficients(SpectralMethod method) {
        return matrix("coefficients", indexOf(method));
    }

    /** [classes][components][bins]: unit vectors; zero for the methods that have none. */
    public double[][][] spectralWeights(SpectralMethod method) {
        int first = indexOf(method) * classes().size();
        return IntStream.range(0, classes().size())
                .mapToObj(label -> matrix("spectral_weights", first + label))
                .toArray(double[][][]::new);
    }

    /** The components that the coefficients refer to. */
    public IcaResult components() {
        return new IcaResult(result);
    }

    public List<String> warnings() {
        return result.description().texts("warnings");
    }

    private int indexOf(SpectralMethod method) {
        int index = result.description().texts("methods").indexOf(Text.spelling(method));
        if (index < 0) {
            throw new BadInputException(Text.spelling(method) + " was not run. Add it with SpectralDecoding.methods.");
        }
        return index;
    }

    /** One of the matrices that make up an array's last two axes. */
    private double[][] matrix(String name, int index) {
        int[] shape = result.arrays().shape(name);
        int rows = shape[shape.length - 2];
        return Vectors.rows(result.arrays().doubles(name), index * rows, rows, shape[shape.length - 1]);
    }
}
