package org.neurolane.internal.engine.geometry;

import org.neurolane.internal.engine.data.Each;

/**
 * A dissimilarity matrix made fit for geometry: symmetric, finite, and zero on the diagonal.
 *
 * @param members the rows of the original matrix that are kept
 */
public record Proximities(int[] members, double[][] distances) {
    /**
     * Averages the two triangles of a row-major matrix. Where entries are undefined, the row with most of them is left
     * out, again and again, so that one undefined class costs only itself.
     */
    public static Proximities of(float[] matrix, int size) {
        double[][] full = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                full[i][j] = i == j ? 0 : ((double) matrix[i * size + j] + matrix[j * size + i]) / 2;
            }
        }
        int[] members = defined(full);
        double[][] distances = new double[members.length][members.length];
        for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < members.length; j++) {
                distances[i][j] = full[members[i]][members[j]];
            }
        }
        return new Proximities(members, distances);
    }

    private static int[] defined(double[][] matrix) {
        int[] gaps = new int[matrix.length];
        for (int i = 0; i < gaps.length; i++) {
            for (double value : matrix[i]) {
                gaps[i] += Double.isFinite(value) ? 0 : 1;
            }
        }
        while (true) {
            int worst = 0;
            for (int i = 1; i < gaps.length; i++) {
                worst = gaps[i] > gaps[worst] ? i : worst;
            }
            if (gaps[worst] <= 0) {
                return Each.where(gaps.length, i -> gaps[i] == 0);
            }
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] -= Double.isFinite(matrix[worst][i]) ? 0 : 1;
            }
            gaps[worst] = -1;
        }
    }

    public int size() {
        return members.length;
    }
}
