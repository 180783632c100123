package org.neurolane.internal.kernels.scalar;

import org.neurolane.internal.kernels.BoxSteps;

final class ScalarBoxSteps implements BoxSteps {
    @Override
    public float step(Box box, float reach, float[] f, float intercept, float[] q, float[] v, int at) {
        double sum = 0;
        for (int i = 0; i < q.length; i++) {
            float z = (q[i] + v[at + i]) / 2;
            q[i] += RELAXATION * (f[at + i] + intercept * box.present()[i] - z);
            float pull = outsideTube(box.targets()[i] - q[i], box.epsilon());
            v[at + i] = q[i] + 2 * Math.clamp(pull, reach * box.lower()[i], reach * box.upper()[i]);
            sum += v[at + i];
        }
        return (float) sum;
    }

    @Override
    public int furthestOutside(float[] values, float[] least, float[] most, float[] curvatures) {
        int best = 0;
        for (int i = 0; i < values.length; i++) {
            float distance = values[i] - Math.clamp(values[i], least[i], most[i]);
            int bits = Float.floatToRawIntBits(Math.abs(distance * distance / curvatures[i]));
            best = Math.max(best, (bits & ~INDEX_BITS) | i);
        }
        return best > INDEX_BITS ? best & INDEX_BITS : -1;
    }

    @Override
    public void measureDual(Box box, float reach, float[] q, float[] v, int at, Sums sums) {
        sums.imbalance = sums.room = sums.size = 0;
        for (int i = 0; i < q.length; i++) {
            float a = (v[at + i] - q[i]) / (2 * reach);
            sums.imbalance += a;
            sums.room += room(box, i, a);
            sums.size += Math.abs(a);
        }
    }

    @Override
    public void measureGap(
            Box box,
            float reach,
            float[] f,
            float intercept,
            float[] q,
            float[] v,
            int at,
            float shift,
            float[] dual,
            int dualAt,
            Sums sums) {
        sums.loss = sums.gain = sums.violation = 0;
        for (int i = 0; i < q.length; i++) {
            float a = (v[at + i] - q[i]) / (2 * reach);
            a -= shift * room(box, i, a);
            dual[dualAt + i] = a;
            float error = box.targets()[i] - f[at + i] - intercept;
            float excess = outsideTube(error, box.epsilon());
            float loss = excess * (excess > 0 ? box.upper()[i] : box.lower()[i]);
            sums.loss += loss;
            sums.gain += a * error - box.epsilon() * Math.abs(a);
            sums.violation = Math.max(sums.violation, loss > 0 ? Math.abs(excess) : 0);
        }
    }

    private static float outsideTube(float error, float epsilon) {
        return error - Math.clamp(error, -epsilon, epsilon);
    }

    private static float room(Box box, int i, float a) {
        return Math.min(Math.abs(a), (a > 0 ? box.upper()[i] : -box.lower()[i]) - Math.abs(a));
    }
}
