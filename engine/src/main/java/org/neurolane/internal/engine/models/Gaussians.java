package org.neurolane.internal.engine.models;

import java.util.List;
import org.neurolane.internal.engine.preprocess.Affine;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * The models of QDA. Two classes give the log odds of the second; more give each class's log posterior.
 *
 * @param densities lane after lane, one for each class
 */
public record Gaussians(List<Density> densities, int classes) implements Predictor {
    /** With z = x − mean, the log of prior × density is constant − (plain |z|² + projected |z axes|²) / 2. */
    public record Density(float[] mean, Matrix axes, float plain, float projected, float constant) {
        double[] logs(Primitives primitives, Matrix x) {
            Matrix z = centring(mean, x.columns()).apply(primitives, x);
            Matrix along = primitives.multiply(z, axes);
            double[] logs = new double[x.rows()];
            for (int i = 0; i < logs.length; i++) {
                double length = plain == 0 ? 0 : primitives.dot(z, i, z, i);
                logs[i] = constant - (plain * length + (double) projected * primitives.dot(along, i, along, i)) / 2;
            }
            return logs;
        }
    }

    static Affine centring(float[] mean, int features) {
        return new Affine(mean, Matrix.filled(features, 1));
    }

    @Override
    public Matrix decide(Primitives primitives, Matrix x) {
        int lanes = densities.size() / classes;
        var decisions = new Matrix(classes == 2 ? lanes : densities.size(), x.rows());
        for (int lane = 0; lane < lanes; lane++) {
            var logs = new double[classes][];
            for (int c = 0; c < classes; c++) {
                logs[c] = densities.get(lane * classes + c).logs(primitives, x);
            }
            for (int example = 0; example < x.rows(); example++) {
                if (classes == 2) {
                    decisions.set(lane, example, (float) (logs[1][example] - logs[0][example]));
                } else {
                    setPosteriors(logs, example, decisions, lane * classes);
                }
            }
        }
        return decisions;
    }

    private void setPosteriors(double[][] logs, int example, Matrix decisions, int firstRow) {
        int best = 0;
        for (int c = 1; c < classes; c++) {
            best = logs[c][example] > logs[best][example] ? c : best;
        }
        double rest = 0;
        for (int c = 0; c < classes; c++) {
            rest += c == best ? 0 : StrictMath.exp(logs[c][example] - logs[best][example]);
        }
        double normaliser = StrictMath.log1p(rest);
        for (int c = 0; c < classes; c++) {
            decisions.set(firstRow + c, example, (float) (logs[c][example] - logs[best][example] - normaliser));
        }
    }
}
