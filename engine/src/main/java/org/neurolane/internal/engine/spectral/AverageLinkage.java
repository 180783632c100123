package org.neurolane.internal.engine.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.sparse.Vectors;

/** Agglomerative clustering by the mean dissimilarity between two clusters' members (Sokal and Michener 1958). */
final class AverageLinkage {
    private AverageLinkage() {}

    /** Merges the nearest clusters while they are no further apart than the cutoff. */
    static List<List<Integer>> clusters(double[][] dissimilarities, double cutoff) {
        double[][] distance = Vectors.copy(dissimilarities);
        List<List<Integer>> members = IntStream.range(0, distance.length)
                .<List<Integer>>mapToObj(item -> new ArrayList<>(List.of(item)))
                .toList();
        for (int[] pair = nearest(distance, cutoff); pair.length > 0; pair = nearest(distance, cutoff)) {
            List<Integer> kept = members.get(pair[0]);
            List<Integer> joined = members.get(pair[1]);
            for (int other = 0; other < distance.length; other++) {
                double mean = (kept.size() * distance[pair[0]][other] + joined.size() * distance[pair[1]][other])
                        / (kept.size() + joined.size());
                distance[pair[0]][other] = mean;
                distance[other][pair[0]] = mean;
                distance[pair[1]][other] = Double.POSITIVE_INFINITY;
                distance[other][pair[1]] = Double.POSITIVE_INFINITY;
            }
            kept.addAll(joined);
            joined.clear();
        }
        return members.stream().filter(cluster -> !cluster.isEmpty()).toList();
    }

    private static int[] nearest(double[][] distance, double cutoff) {
        int[] pair = {};
        double least = Math.nextUp(cutoff);
        for (int a = 0; a < distance.length; a++) {
            for (int b = a + 1; b < distance.length; b++) {
                if (distance[a][b] < least) {
                    least = distance[a][b];
                    pair = new int[] {a, b};
                }
            }
        }
        return pair;
    }
}
