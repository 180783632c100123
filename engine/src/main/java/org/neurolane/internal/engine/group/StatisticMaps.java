package org.neurolane.internal.engine.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.neurolane.internal.kernels.Draws;

/**
 * The t maps of relabelled data. Each cell is centred and scaled in double precision first. The observed map comes from
 * the same kernel as the others, so they share one statistic and one rounding.
 */
sealed interface StatisticMaps {
    /** Fills a padded map for each of {@link Draws#AT_ONCE} relabellings. */
    void fill(boolean[][] marks, float[][] into);

    static StatisticMaps of(Contrast contrast, OptionalDouble trim, Draws kernels) {
        int n = contrast.first().length;
        int rows = n + contrast.second().length;
        if (trim.isPresent()) {
            float[][] table =
                    table(contrast, contrast.paired() ? 3 * n : rows, Math.sqrt(rows), cell -> samples(contrast, cell));
            return new Yuen(kernels, table, contrast.kind(), n, trim.getAsDouble());
        }
        float[][] units = table(
                contrast,
                contrast.paired() ? n : rows,
                1,
                cell -> contrast.paired() ? differences(contrast, cell) : samples(contrast, cell));
        return new Student(kernels, units, contrast.paired() ? 0 : rows - n, contrast.df(trim));
    }

    static int padded(int cells) {
        return Math.ceilDiv(cells, Draws.BLOCK) * Draws.BLOCK;
    }

    /** Each live cell's values, scaled to a given length. */
    private static float[][] table(Contrast contrast, int rows, double length, IntFunction<double[]> columns) {
        float[][] table = new float[rows][padded(contrast.cells())];
        for (int cell = 0; cell < contrast.cells(); cell++) {
            if (contrast.live(cell)) {
                scale(columns.apply(cell), length, table, cell);
            }
        }
        return table;
    }

    private static void scale(double[] values, double length, float[][] table, int cell) {
        double squares = 0;
        for (double value : values) {
            squares += value * value;
        }
        double factor = squares > 0 ? length / Math.sqrt(squares) : 0;
        for (int row = 0; row < table.length; row++) {
            table[row][cell] = (float) (values[row] * factor);
        }
    }

    private static double[] differences(Contrast contrast, int cell) {
        double[] values = new double[contrast.first().length];
        for (int s = 0; s < values.length; s++) {
            values[s] = contrast.first()[s][cell] - contrast.second()[s][cell];
        }
        return values;
    }

    /** The first sample, the second and, for pairs, the first mirrored in the second; centred. */
    private static double[] samples(Contrast contrast, int cell) {
        double[] x = Contrast.column(contrast.first(), cell);
        double[] y = Contrast.column(contrast.second(), cell);
        double[] values = Arrays.copyOf(x, x.length + y.length + (contrast.paired() ? x.length : 0));
        System.arraycopy(y, 0, values, x.length, y.length);
        for (int s = 0; contrast.paired() && s < x.length; s++) {
            values[2 * x.length + s] = 2 * y[s] - x[s];
        }
        double mean = Estimate.mean(values);
        Arrays.setAll(values, i -> values[i] - mean);
        return values;
    }

    /**
     * Student's t as a weighted sum of the subjects.
     *
     * @param second the size of the second group, or 0 for sign flips
     */
    record Student(Draws kernels, float[][] units, int second, int df) implements StatisticMaps {
        @Override
        public void fill(boolean[][] marks, float[][] into) {
            double n = units.length;
            double ratio = second == 0 ? 1 : second / (n - second);
            float unmarked = (float) Math.sqrt(ratio / n);
            float marked = (float) -Math.sqrt(1 / ratio / n);
            float[] weights = new float[units.length * Draws.AT_ONCE];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = marks[i % Draws.AT_ONCE][i / Draws.AT_ONCE] ? marked : unmarked;
            }
            kernels.student(units, weights, df, into);
        }
    }

    /** Two analyses of a subject trade places. A score and its baseline cannot, so the score is mirrored in it. */
    record Yuen(Draws kernels, float[][] table, Contrast.Kind kind, int n, double trim) implements StatisticMaps {
        @Override
        public void fill(boolean[][] marks, float[][] into) {
            for (int draw = 0; draw < Draws.AT_ONCE; draw++) {
                List<float[]> first = new ArrayList<>();
                List<float[]> second = new ArrayList<>();
                for (int s = 0; s < marks[draw].length; s++) {
                    boolean marked = marks[draw][s];
                    if (kind == Contrast.Kind.INDEPENDENT) {
                        (marked ? second : first).add(table[s]);
                    } else {
                        boolean trade = marked && kind == Contrast.Kind.PAIRED;
                        first.add(table[trade ? n + s : marked ? 2 * n + s : s]);
                        second.add(table[trade ? s : n + s]);
                    }
                }
                boolean paired = kind != Contrast.Kind.INDEPENDENT;
                kernels.yuen(first.toArray(float[][]::new), second.toArray(float[][]::new), paired, trim, into[draw]);
            }
        }
    }
}
