package org.neurolane.internal.engine.models;

import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * The models of a random forest. Each class gets its mean share of the leaves that an example reaches; two classes give
 * the second's share minus the first's.
 *
 * @param trees lane after lane
 */
public record Trees(List<Tree> trees, int perLane, int classes) implements Predictor {
    /**
     * A tree as arrays over its nodes, of which 0 is the root.
     *
     * @param features what a node tests, or −1 for a leaf
     * @param children the node for values up to the threshold, after which comes the one for larger values
     * @param shares [node][class], for the leaves
     */
    public record Tree(int[] features, float[] thresholds, int[] children, float[] shares) {
        int leaf(Matrix x, int example) {
            int node = 0;
            while (features[node] >= 0) {
                node = children[node] + (x.get(example, features[node]) > thresholds[node] ? 1 : 0);
            }
            return node;
        }
    }

    @Override
    public Matrix decide(Primitives primitives, Matrix x) {
        int lanes = trees.size() / perLane;
        var decisions = new Matrix(classes == 2 ? lanes : lanes * classes, x.rows());
        for (int lane = 0; lane < lanes; lane++) {
            var sums = new double[x.rows() * classes];
            for (Tree tree : trees.subList(lane * perLane, (lane + 1) * perLane)) {
                add(tree, x, sums);
            }
            for (int i = 0; i < sums.length; i++) {
                if (classes > 2) {
                    decisions.set(lane * classes + i % classes, i / classes, (float) (sums[i] / perLane));
                } else if (i % 2 == 1) {
                    decisions.set(lane, i / 2, (float) ((sums[i] - sums[i - 1]) / perLane));
                }
            }
        }
        return decisions;
    }

    private void add(Tree tree, Matrix x, double[] sums) {
        for (int example = 0; example < x.rows(); example++) {
            int at = tree.leaf(x, example) * classes;
            for (int c = 0; c < classes; c++) {
                sums[example * classes + c] += tree.shares[at + c];
            }
        }
    }
}
