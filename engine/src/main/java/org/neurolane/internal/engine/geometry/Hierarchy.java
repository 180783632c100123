package org.neurolane.internal.engine.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.Vectors;

/** Agglomerative clustering. As in SciPy, leaves are numbered from 0, and merge i makes cluster leaves + i. */
public record Hierarchy(List<Merge> merges) {
    public record Merge(int left, int right, double height) {}

    public static Hierarchy of(double[][] distances, Linkage linkage) {
        int size = distances.length;
        double floor = linkage.isEuclidean() ? 0 : Double.NEGATIVE_INFINITY;
        double[][] between = Vectors.map(distances, distance -> Math.max(floor, distance));
        int[] clusters = Each.index(size);
        int[] sizes = new int[size];
        Arrays.fill(sizes, 1);
        List<Merge> merges = new ArrayList<>();
        while (merges.size() < size - 1) {
            int pair = closest(between, sizes);
            int a = pair / size;
            int b = pair % size;
            double height = between[a][b];
            merges.add(new Merge(Math.min(clusters[a], clusters[b]), Math.max(clusters[a], clusters[b]), height));
            for (int c = 0; c < size; c++) {
                between[a][c] = linkage.merged(between[a][c], between[b][c], height, sizes[a], sizes[b], sizes[c]);
                between[c][a] = between[a][c];
            }
            clusters[a] = size + merges.size() - 1;
            sizes[a] += sizes[b];
            sizes[b] = 0;
        }
        return new Hierarchy(merges);
    }

    /** The clusters that remain if merging stops above a height, in the order of their first leaves. */
    public static List<List<Integer>> cut(double[][] distances, Linkage linkage, double height) {
        List<List<Integer>> clusters = new ArrayList<>();
        IntStream.range(0, distances.length).forEach(leaf -> clusters.add(List.of(leaf)));
        for (Merge merge : of(distances, linkage).merges) {
            if (merge.height > height) {
                break;
            }
            List<Integer> left = clusters.set(merge.left, List.of());
            List<Integer> right = clusters.set(merge.right, List.of());
            clusters.add(Stream.concat(left.stream(), right.stream()).sorted().toList());
        }
        return clusters.stream()
                .filter(cluster -> !cluster.isEmpty())
                .sorted(Comparator.comparing(List::getFirst))
                .toList();
    }

    /** The row-major index of the closest pair of live clusters; the first of equals. */
    private static int closest(double[][] between, int[] sizes) {
        int closest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < sizes.length; a++) {
            for (int b = a + 1; b < sizes.length && sizes[a] > 0; b++) {
                if (sizes[b] > 0 && between[a][b] < least) {
                    least = between[a][b];
                    closest = a * sizes.length + b;
                }
            }
        }
        return closest;
    }

    /** The leaves in an order in which no branches cross, and which is otherwise close to their own. */
    public int[] leaves() {
        List<int[]> under = new ArrayList<>();
        for (int leaf = 0; leaf <= merges.size(); leaf++) {
            under.add(new int[] {leaf});
        }
        for (Merge merge : merges) {
            under.add(Stream.of(under.get(merge.left), under.get(merge.right))
                    .sorted(Comparator.comparingDouble(
                            leaves -> Arrays.stream(leaves).average().orElseThrow()))
                    .flatMapToInt(Arrays::stream)
                    .toArray());
        }
        return under.getLast();
    }
}
