package org.neurolane.internal.engine.geometry;

/** How far a merged cluster lies from the others, by the recurrences of Lance and Williams (1967). */
public enum Linkage {
    AVERAGE,
    SINGLE,
    COMPLETE,
    WEIGHTED,
    CENTROID,
    MEDIAN,
    WARD;

    /** Whether it takes the dissimilarities for Euclidean distances, so that negative ones count as 0. */
    boolean isEuclidean() {
        return this == CENTROID || this == MEDIAN || this == WARD;
    }

    /** The distance from the union of clusters a and b to cluster c, given the three distances and sizes. */
    double merged(double ac, double bc, double ab, double a, double b, double c) {
        return switch (this) {
            case SINGLE -> Math.min(ac, bc);
            case COMPLETE -> Math.max(ac, bc);
            case AVERAGE -> (a * ac + b * bc) / (a + b);
            case WEIGHTED -> (ac + bc) / 2;
            case CENTROID -> root((a * ac * ac + b * bc * bc - a * b * ab * ab / (a + b)) / (a + b));
            case MEDIAN -> root((ac * ac + bc * bc) / 2 - ab * ab / 4);
            case WARD -> root(((a + c) * ac * ac + (b + c) * bc * bc - c * ab * ab) / (a + b + c));
        };
    }

    private static double root(double squared) {
        return Math.sqrt(Math.max(0, squared));
    }
}
