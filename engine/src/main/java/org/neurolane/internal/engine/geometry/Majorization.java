package org.neurolane.internal.engine.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Minimises stress by SMACOF (de Leeuw 1977), with Kruskal's (1964) monotone regression for ordinal data. */
final class Majorization {
    private static final int MOST_STEPS = 1000;
    private static final double SETTLED = 1e-8;

    private static final class Pair {
        final int from;
        final int to;
        final double given;
        double fitted;
        double target;

        Pair(int from, int to, double given) {
            this.from = from;
            this.to = to;
            this.given = given;
            this.target = given;
        }
    }

    private final List<Pair> pairs = new ArrayList<>();
    private final boolean ordinal;
    private double[][] points;

    Majorization(double[][] distances, double[][] start, boolean ordinal) {
        this.ordinal = ordinal;
        points = start;
        for (int i = 0; i < distances.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(new Pair(i, j, distances[i][j]));
            }
        }
        measure();
    }

    void minimise() {
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && Math.abs(before - stress()) > SETTLED; step++) {
            before = stress();
            move();
            measure();
        }
    }

    double[][] points() {
        return points;
    }

    double[][] distances() {
        double[][] distances = new double[points.length][points.length];
        for (Pair pair : pairs) {
            distances[pair.from][pair.to] = pair.fitted;
            distances[pair.to][pair.from] = pair.fitted;
        }
        return distances;
    }

    double stress() {
        double misfit = 0;
        double total = 0;
        for (Pair pair : pairs) {
            misfit += (pair.fitted - pair.target) * (pair.fitted - pair.target);
            total += pair.fitted * pair.fitted;
        }
        return total == 0 ? 0 : Math.sqrt(misfit / total);
    }

    /** The Guttman transform. Targets keep the given distances' norm, or ordinal fits would shrink to a point. */
    private void move() {
        double given = 0;
        double targets = 0;
        for (Pair pair : pairs) {
            given += pair.given * pair.given;
            targets += pair.target * pair.target;
        }
        double[][] moved = new double[points.length][points[0].length];
        for (Pair pair : pairs) {
            double pull = pair.fitted == 0 ? 0 : Math.sqrt(given / targets) * pair.target / pair.fitted / points.length;
            for (int d = 0; d < moved[0].length; d++) {
                double shift = pull * (points[pair.from][d] - points[pair.to][d]);
                moved[pair.from][d] += shift;
                moved[pair.to][d] -= shift;
            }
        }
        points = moved;
    }

    private void measure() {
        for (Pair pair : pairs) {
            double squared = 0;
            for (int d = 0; d < points[0].length; d++) {
                double difference = points[pair.from][d] - points[pair.to][d];
                squared += difference * difference;
            }
            pair.fitted = Math.sqrt(squared);
        }
        if (ordinal) {
            regress();
        }
    }

    /** Pools adjacent violators. Tied dissimilarities may come out in any order: Kruskal's primary approach. */
    private void regress() {
        pairs.sort(Comparator.<Pair>comparingDouble(pair -> pair.given).thenComparingDouble(pair -> pair.fitted));
        double[] sums = new double[pairs.size()];
        int[] counts = new int[pairs.size()];
        int blocks = 0;
        for (Pair pair : pairs) {
            sums[blocks] = pair.fitted;
            counts[blocks++] = 1;
            while (blocks > 1 && sums[blocks - 2] / counts[blocks - 2] > sums[blocks - 1] / counts[blocks - 1]) {
                blocks--;
                sums[blocks - 1] += sums[blocks];
                counts[blocks - 1] += counts[blocks];
            }
        }
        Iterator<Pair> next = pairs.iterator();
        for (int block = 0; block < blocks; block++) {
            for (int i = 0; i < counts[block]; i++) {
                next.next().target = sums[block] / counts[block];
            }
        }
    }
}
