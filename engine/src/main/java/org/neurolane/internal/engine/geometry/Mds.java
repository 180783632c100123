package org.neurolane.internal.engine.geometry;

import java.util.Arrays;
import org.neurolane.internal.engine.sparse.Vectors;

/** The kinds of multidimensional scaling. Negative dissimilarities count as 0 in all of them. */
public enum Mds {
    /** The leading eigenvectors of the doubly centred squared distances (Torgerson 1952). */
    CLASSICAL,
    /** Least squares on the distances (de Leeuw 1977). */
    METRIC,
    /** Least squares on a rising function of the distances, so that only their order counts (Kruskal 1964). */
    NONMETRIC;

    /**
     * Points whose distances are like the given ones.
     *
     * @param points [points][dimensions], centred, along their principal axes
     * @param stress Kruskal's stress-1 of the fit; for classical scaling, against the distances as they are
     */
    public record Configuration(double[][] points, double stress) {}

    public Configuration embed(double[][] distances, int dimensions) {
        double[][] targets = Vectors.map(distances, distance -> Math.max(0, distance));
        var fit = new Majorization(targets, ClassicalScaling.embed(targets, dimensions), this == NONMETRIC);
        if (this == CLASSICAL) {
            return new Configuration(fit.points(), fit.stress());
        }
        fit.minimise();
        // Stress has local minima. The ranks give a second start, which no distortion of the distances can mislead.
        var second = new Majorization(targets, ClassicalScaling.embed(ranks(targets), dimensions), this == NONMETRIC);
        second.minimise();
        fit = second.stress() < fit.stress() ? second : fit;
        // Classical scaling of a configuration's own distances turns it to its principal axes.
        return new Configuration(ClassicalScaling.embed(fit.distances(), dimensions), fit.stress());
    }
    /** For each distance, the number of distinct smaller ones. */
    private static double[][] ranks(double[][] distances) {
        double[] sorted = Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        return Vectors.map(distances, distance -> Arrays.binarySearch(sorted, distance));
    }
}
