package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.FUSED;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;

/** The products of panels on the Vector API. */
final class SimdPanelProducts implements PanelProducts {
    @Override
    public void multiply(int rows, int columns, int depth, Panels s, float sign, Panels a, Panels b, Panels c) {
        if (depth > 0 && depth < BLOCK) {
            for (int i = 0; i < rows; i++) {
                for (int k = 0; k < depth; k++) {
                    addMultiple(i, k, columns, k == 0 ? s : c, sign, a, b, c);
                }
            }
            return;
        }
        for (int j = 0; j < columns; j += BLOCK) {
            for (int i = 0; i < rows; i += 2) {
                for (int time = 0; time < PANEL; time += WIDTH) {
                    tile(i, Math.min(i + 1, rows - 1), j, columns - 1 - j, time, depth, s, sign, a, b, c);
                }
            }
        }
    }

    /** One term of a row of the product. A tile of so little depth would spend its time on loading and storing. */
    private static void addMultiple(int i, int k, int columns, Panels s, float sign, Panels a, Panels b, Panels c) {
        for (int time = 0; time < PANEL; time += WIDTH) {
            var left =
                    FloatVector.fromArray(FLOATS, a.data(), a.at(i, k) + time).mul(sign);
            int sAt = s.at(i, 0) + time;
            int bAt = b.at(0, k) + time;
            int cAt = c.at(i, 0) + time;
            for (int end = cAt + columns * c.columnStep(); cAt != end; cAt += c.columnStep()) {
                var right = FloatVector.fromArray(FLOATS, b.data(), bAt);
                var sum = FloatVector.fromArray(FLOATS, s.data(), sAt);
                (FUSED ? left.fma(right, sum) : left.mul(right).add(sum)).intoArray(c.data(), cAt);
                sAt += s.columnStep();
                bAt += b.rowStep();
            }
        }
    }

    /**
     * Two rows by four columns, whose eight sums hide the latency of a multiply-add. At an edge it repeats the last row
     * or column, which takes no longer than fewer sums would, and leaves C2 little to compile.
     */
    private static void tile(
            int i0,
            int i1,
            int j,
            int further,
            int time,
            int depth,
            Panels s,
            float sign,
            Panels a,
            Panels b,
            Panels c) {
        int j1 = Math.min(1, further);
        int j2 = Math.min(2, further);
        int j3 = Math.min(3, further);
        float[] from = s.data();
        int s0 = s.at(i0, j) + time;
        int s1 = s.at(i1, j) + time;
        int sStep = s.columnStep();
        var c00 = FloatVector.fromArray(FLOATS, from, s0).mul(sign);
        var c01 = FloatVector.fromArray(FLOATS, from, s0 + j1 * sStep).mul(sign);
        var c02 = FloatVector.fromArray(FLOATS, from, s0 + j2 * sStep).mul(sign);
        var c03 = FloatVector.fromArray(FLOATS, from, s0 + j3 * sStep).mul(sign);
        var c10 = FloatVector.fromArray(FLOATS, from, s1).mul(sign);
        var c11 = FloatVector.fromArray(FLOATS, from, s1 + j1 * sStep).mul(sign);
        var c12 = FloatVector.fromArray(FLOATS, from, s1 + j2 * sStep).mul(sign);
        var c13 = FloatVector.fromArray(FLOATS, from, s1 + j3 * sStep).mul(sign);
        float[] x = a.data();
        float[] y = b.data();
        int aAt = a.at(i0, 0) + time;
        int bAt = b.at(j, 0) + time;
        int a1 = (i1 - i0) * a.rowStep();
        int b1 = j1 * b.rowStep();
        int b2 = j2 * b.rowStep();
        int b3 = j3 * b.rowStep();
        int aStep = a.columnStep();
        int bStep = b.columnStep();
        for (int end = aAt + depth * aStep; aAt != end; aAt += aStep, bAt += bStep) {
            var upper = FloatVector.fromArray(FLOATS, x, aAt);
            var lower = FloatVector.fromArray(FLOATS, x, aAt + a1);
            var right = FloatVector.fromArray(FLOATS, y, bAt);
            c00 = FUSED ? upper.fma(right, c00) : upper.mul(right).add(c00);
            c10 = FUSED ? lower.fma(right, c10) : lower.mul(right).add(c10);
            right = FloatVector.fromArray(FLOATS, y, bAt + b1);
            c01 = FUSED ? upper.fma(right, c01) : upper.mul(right).add(c01);
            c11 = FUSED ? lower.fma(right, c11) : lower.mul(right).add(c11);
            right = FloatVector.fromArray(FLOATS, y, bAt + b2);
            c02 = FUSED ? upper.fma(right, c02) : upper.mul(right).add(c02);
            c12 = FUSED ? lower.fma(right, c12) : lower.mul(right).add(c12);
            right = FloatVector.fromArray(FLOATS, y, bAt + b3);
            c03 = FUSED ? upper.fma(right, c03) : upper.mul(right).add(c03);
            c13 = FUSED ? lower.fma(right, c13) : lower.mul(right).add(c13);
        }
        var signs = FloatVector.broadcast(FLOATS, sign);
        float[] into = c.data();
        int c0 = c.at(i0, j) + time;
        int c1 = c.at(i1, j) + time;
        int cStep = c.columnStep();
        signs.mul(c00).intoArray(into, c0);
        signs.mul(c01).intoArray(into, c0 + j1 * cStep);
        signs.mul(c02).intoArray(into, c0 + j2 * cStep);
        signs.mul(c03).intoArray(into, c0 + j3 * cStep);
        signs.mul(c10).intoArray(into, c1);
        signs.mul(c11).intoArray(into, c1 + j1 * cStep);
        signs.mul(c12).intoArray(into, c1 + j2 * cStep);
        signs.mul(c13).intoArray(into, c1 + j3 * cStep);
    }

    @Override
    public void squaredLength(float[] x, int xAt, float[] shift, float[] scale, int panels, float[] sums) {
        for (int time = 0; time < PANEL; time += WIDTH) {
            var sum = FloatVector.zero(FLOATS);
            for (int i = time; i < panels * PANEL; i += PANEL) {
                var scaled = FloatVector.fromArray(FLOATS, x, xAt + i)
                        .sub(FloatVector.fromArray(FLOATS, shift, i))
                        .mul(FloatVector.fromArray(FLOATS, scale, i));
                sum = scaled.mul(scaled).add(sum);
            }
            sum.intoArray(sums, time);
        }
    }

    @Override
    public void step(Panels gram, int count, int i, int j, float labels, Dual dual) {
        for (int time = 0; time < PANEL; time += WIDTH) {
            step(gram.data(), gram.at(i, 0), gram.at(j, 0), count, i * PANEL + time, j * PANEL + time, labels, dual);
        }
    }

    private static void step(float[] k, int upRow, int downRow, int count, int up, int down, float labels, Dual dual) {
        int time = up % PANEL;
        float[] fitted = dual.fitted();
        var curvature = FloatVector.fromArray(FLOATS, k, upRow + up)
                .sub(FloatVector.fromArray(FLOATS, k, downRow + up))
                .add(FloatVector.fromArray(FLOATS, k, downRow + down)
                        .sub(FloatVector.fromArray(FLOATS, k, upRow + down)))
                .abs()
                .add(LEAST_CURVATURE);
        var aboveUp = FloatVector.fromArray(FLOATS, dual.above(), up);
        var belowUp = FloatVector.fromArray(FLOATS, dual.below(), up);
        var aboveDown = FloatVector.fromArray(FLOATS, dual.above(), down);
        var belowDown = FloatVector.fromArray(FLOATS, dual.below(), down);
        var free = FloatVector.fromArray(FLOATS, fitted, down)
                .sub(FloatVector.fromArray(FLOATS, fitted, up))
                .add(labels)
                .mul(FloatVector.fromArray(FLOATS, dual.running(), time).div(curvature));
        // Blends, as in SimdBoxSteps: each step waits for the last one's clamp.
        var most = aboveUp.blend(belowDown, belowDown.lt(aboveUp));
        var least = belowUp.blend(aboveDown, aboveDown.lt(belowUp)).neg();
        var length = free.blend(most, most.lt(free)).blend(least, free.lt(least));
        aboveUp.sub(length).intoArray(dual.above(), up);
        belowUp.add(length).intoArray(dual.below(), up);
        aboveDown.add(length).intoArray(dual.above(), down);
        belowDown.sub(length).intoArray(dual.below(), down);
        var change = length.abs().mul(curvature);
        var largest = FloatVector.fromArray(FLOATS, dual.changes(), time);
        change.blend(largest, change.lt(largest)).intoArray(dual.changes(), time);
        for (int at = time; at < count * PANEL; at += PANEL) {
            FloatVector.fromArray(FLOATS, k, upRow + at)
                    .sub(FloatVector.fromArray(FLOATS, k, downRow + at))
                    .mul(length)
                    .add(FloatVector.fromArray(FLOATS, fitted, at))
                    .intoArray(fitted, at);
        }
    }
}
