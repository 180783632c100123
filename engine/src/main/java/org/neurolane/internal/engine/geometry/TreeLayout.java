package org.neurolane.internal.engine.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Each;

/**
 * Places a tree in the plane, with edges of about length 1 that do not cross. Each branch starts in a wedge of its own
 * (Felsenstein 2004). Then the points spread towards their distances along the tree (Kamada and Kawai 1989).
 */
public final class TreeLayout {
    private static final int SWEEPS = 60;

    private final List<SpanningTree.Edge> edges;
    private final int[][] hops;
    private final double[][] places;

    private TreeLayout(SpanningTree tree) {
        edges = tree.edges();
        hops = new int[edges.size() + 1][edges.size() + 1];
        places = new double[hops.length][2];
        List<Integer> joined = new ArrayList<>(List.of(0));
        for (SpanningTree.Edge edge : edges) {
            for (int point : joined) {
                hops[point][edge.to()] = hops[point][edge.from()] + 1;
                hops[edge.to()][point] = hops[point][edge.to()];
            }
            joined.add(edge.to());
        }
    }

    /** [points][2], with the longest extent from left to right. */
    public static double[][] of(SpanningTree tree) {
        var layout = new TreeLayout(tree);
        int centre = Each.order(
                layout.hops.length, point -> Arrays.stream(layout.hops[point]).sum())[0];
        layout.fan(centre, centre, 0, 2 * Math.PI);
        double[][] uncrossed = layout.distances();
        for (int sweep = 1; sweep <= SWEEPS; sweep++) {
            layout.spread();
            if (sweep % 5 == 0 && !layout.crosses()) {
                uncrossed = layout.distances();
            }
        }
        return ClassicalScaling.embed(uncrossed, 2);
    }

    private void fan(int root, int point, double from, double wedge) {
        double start = from;
        for (int next = 0; next < hops.length; next++) {
            if (hops[point][next] == 1 && hops[root][next] > hops[root][point]) {
                double share = wedge * branch(root, next) / (branch(root, point) - 1);
                places[next][0] = places[point][0] + Math.cos(start + share / 2);
                places[next][1] = places[point][1] + Math.sin(start + share / 2);
                fan(root, next, start, share);
                start += share;
            }
        }
    }

    /** The number of points whose way to the root leads through this one. */
    private int branch(int root, int point) {
        int count = 0;
        for (int other = 0; other < hops.length; other++) {
            count += hops[root][other] == hops[root][point] + hops[point][other] ? 1 : 0;
        }
        return count;
    }

    /** Moves each point to where the others would have it, the near ones counting most. */
    private void spread() {
        for (int i = 0; i < places.length; i++) {
            double x = 0;
            double y = 0;
            double weights = 0;
            for (int j = 0; j < places.length; j++) {
                if (j != i) {
                    double weight = 1.0 / (hops[i][j] * hops[i][j]);
                    double stretch = hops[i][j] / Math.max(distance(i, j), 1e-9);
                    x += weight * (places[j][0] + stretch * (places[i][0] - places[j][0]));
                    y += weight * (places[j][1] + stretch * (places[i][1] - places[j][1]));
                    weights += weight;
                }
            }
            places[i] = weights == 0 ? places[i] : new double[] {x / weights, y / weights};
        }
    }

    private boolean crosses() {
        return edges.stream().anyMatch(a -> edges.stream().anyMatch(b -> straddles(a, b) && straddles(b, a)));
    }

    private boolean straddles(SpanningTree.Edge line, SpanningTree.Edge other) {
        return side(line, places[other.from()]) * side(line, places[other.to()]) < -1e-12;
    }

    private double side(SpanningTree.Edge line, double[] point) {
        double[] from = places[line.from()];
        double[] to = places[line.to()];
        return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
    }

    private double distance(int i, int j) {
        double dx = places[i][0] - places[j][0];
        double dy = places[i][1] - places[j][1];
        return Math.sqrt(dx * dx + dy * dy);
    }

    private double[][] distances() {
        double[][] distances = new double[places.length][places.length];
        for (int i = 0; i < places.length; i++) {
            int from = i;
            Arrays.setAll(distances[i], to -> distance(from, to));
        }
        return distances;
    }
}
