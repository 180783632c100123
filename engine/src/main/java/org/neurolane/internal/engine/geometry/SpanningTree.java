package org.neurolane.internal.engine.geometry;

import java.util.ArrayList;
import java.util.List;

/** The tree of least total length that joins all points (Prim 1957). It grows from point 0, edge by edge. */
public record SpanningTree(List<Edge> edges) {
    public record Edge(int from, int to, double length) {}

    public static SpanningTree of(double[][] distances) {
        int size = distances.length;
        boolean[] joined = new boolean[size];
        int[] nearest = new int[size];
        List<Edge> edges = new ArrayList<>();
        for (int last = 0; edges.size() < size - 1; last = edges.getLast().to) {
            joined[last] = true;
            int next = -1;
            for (int i = 0; i < size; i++) {
                if (!joined[i]) {
                    nearest[i] = distances[i][last] < distances[i][nearest[i]] ? last : nearest[i];
                    next = next < 0 || distances[i][nearest[i]] < distances[next][nearest[next]] ? i : next;
                }
            }
            edges.add(new Edge(nearest[next], next, distances[next][nearest[next]]));
        }
        return new SpanningTree(edges);
    }
}
