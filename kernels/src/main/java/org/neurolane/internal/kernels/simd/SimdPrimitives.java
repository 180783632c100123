package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/** The primitives on the Vector API. */
final class SimdPrimitives implements Primitives {
    /** Adding 1.5 × 2²³ rounds a float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 12_582_912f;

    private final BoxSteps boxSteps = new SimdBoxSteps();

    @Override
    public void multiply(
            int rows,
            int columns,
            int depth,
            float[] a,
            int aAt,
            int aStride,
            float[] b,
            int bAt,
            int bStride,
            float[] c,
            int cAt,
            int cStride,
            boolean add) {
        Product.multiply(rows, columns, depth, a, aAt, aStride, b, bAt, bStride, c, cAt, cStride, add);
    }

    @Override
    public void multiplyPanels(Matrix a, int firstRow, int rows, float[] b, int[] panels, Matrix c) {
        Product.multiplyPanels(a, firstRow, rows, b, panels, c);
    }

    @Override
    public float dot(float[] a, int aAt, float[] b, int bAt, int length) {
        var sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < length; i += WIDTH) {
            sum = FloatVector.fromArray(FLOATS, a, aAt + i).fma(FloatVector.fromArray(FLOATS, b, bAt + i), sum);
        }
        return Species.sum(sum);
    }

    @Override
    public void combine(float alpha, float[] x, int xAt, float beta, float[] y, int yAt, int length) {
        for (int i = 0; i < length; i += WIDTH) {
            FloatVector.fromArray(FLOATS, x, xAt + i)
                    .mul(alpha)
                    .add(FloatVector.fromArray(FLOATS, y, yAt + i).mul(beta))
                    .intoArray(y, yAt + i);
        }
    }

    @Override
    public void addProducts(float alpha, float[] x, int xAt, float[] y, int yAt, float[] z) {
        for (int i = 0; i < z.length; i += WIDTH) {
            FloatVector.fromArray(FLOATS, x, xAt + i)
                    .mul(alpha)
                    .fma(FloatVector.fromArray(FLOATS, y, yAt + i), FloatVector.fromArray(FLOATS, z, i))
                    .intoArray(z, i);
        }
    }

    @Override
    public void standardise(float[] x, int xAt, float[] shift, float[] scale, float[] y, int yAt) {
        for (int i = 0; i < shift.length; i += WIDTH) {
            FloatVector.fromArray(FLOATS, x, xAt + i)
                    .sub(FloatVector.fromArray(FLOATS, shift, i))
                    .mul(FloatVector.fromArray(FLOATS, scale, i))
                    .intoArray(y, yAt + i);
        }
    }

    @Override
    public void addMoments(float[] x, int xAt, float[] shift, float[] sums, float[] squares) {
        for (int i = 0; i < shift.length; i += WIDTH) {
            var deviation = FloatVector.fromArray(FLOATS, x, xAt + i).sub(FloatVector.fromArray(FLOATS, shift, i));
            deviation.add(FloatVector.fromArray(FLOATS, sums, i)).intoArray(sums, i);
            deviation.fma(deviation, FloatVector.fromArray(FLOATS, squares, i)).intoArray(squares, i);
        }
    }

    /** exp(x) = 2ⁿ exp(r) with |r| ≤ ln 2 / 2. The Vector API's own EXP changes its bits once it is compiled. */
    @Override
    public void exp(float[] x, int at, int length) {
        for (int i = at; i < at + length; i += WIDTH) {
            var value = FloatVector.fromArray(FLOATS, x, i).min(87f).max(-87f);
            var rounded = value.fma(1.442695f, ROUNDER);
            var n = rounded.sub(ROUNDER);
            // ln 2 in two parts, the first of which multiplies exactly.
            var r = value.sub(n.mul(355f / 512)).add(n.mul(2.1219444e-4f));
            var series = r.fma(1f / 5040, 1f / 720)
                    .mul(r)
                    .add(1f / 120)
                    .mul(r)
                    .add(1f / 24)
                    .mul(r)
                    .add(1f / 6)
                    .mul(r)
                    .add(0.5f)
                    .mul(r)
                    .add(1f)
                    .mul(r)
                    .add(1f);
            var power = rounded.reinterpretAsInts()
                    .add(127)
                    .lanewise(VectorOperators.LSHL, 23)
                    .reinterpretAsFloats();
            series.mul(power).intoArray(x, i);
        }
    }

    @Override
    public void countWins(float[] values, int at, int[] higher, int[] lower, float[] counts) {
        Arrays.fill(counts, 0);
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            for (int first = 0; first < higher.length; first += 4) {
                addWins(values, at + cell, higher, first, lower, counts, cell);
            }
        }
    }

    /** Four trials at a time, so that one load serves eight comparisons. Missing ones repeat and weigh nothing. */
    private static void addWins(
            float[] values, int at, int[] higher, int first, int[] lower, float[] counts, int cell) {
        int last = higher.length - 1;
        var a = FloatVector.fromArray(FLOATS, values, at + higher[first]);
        var b = FloatVector.fromArray(FLOATS, values, at + higher[Math.min(first + 1, last)]);
        var c = FloatVector.fromArray(FLOATS, values, at + higher[Math.min(first + 2, last)]);
        var d = FloatVector.fromArray(FLOATS, values, at + higher[Math.min(first + 3, last)]);
        var one = FloatVector.broadcast(FLOATS, 1f);
        var winsA = FloatVector.zero(FLOATS);
        var winsB = winsA;
        var winsC = winsA;
        var winsD = winsA;
        var tiesA = winsA;
        var tiesB = winsA;
        var tiesC = winsA;
        var tiesD = winsA;
        for (int low : lower) {
            var other = FloatVector.fromArray(FLOATS, values, at + low);
            winsA = winsA.add(one, other.lt(a));
            tiesA = tiesA.add(one, other.eq(a));
            winsB = winsB.add(one, other.lt(b));
            tiesB = tiesB.add(one, other.eq(b));
            winsC = winsC.add(one, other.lt(c));
            tiesC = tiesC.add(one, other.eq(c));
            winsD = winsD.add(one, other.lt(d));
            tiesD = tiesD.add(one, other.eq(d));
        }
        int rest = last - first;
        winsA.add(tiesA.mul(0.5f)).add(winsB.add(tiesB.mul(0.5f)).mul((float) Math.min(rest, 1)))
                .add(winsC.add(tiesC.mul(0.5f)).mul((float) Math.clamp(rest - 1L, 0, 1)))
                .add(winsD.add(tiesD.mul(0.5f)).mul((float) Math.clamp(rest - 2L, 0, 1)))
                .add(FloatVector.fromArray(FLOATS, counts, cell))
                .intoArray(counts, cell);
    }

    @Override
    public void countAbove(float[] values, int at, int[] panels, float threshold, float[] counts) {
        var limit = FloatVector.broadcast(FLOATS, threshold);
        var one = FloatVector.broadcast(FLOATS, 1f);
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            var count = FloatVector.zero(FLOATS);
            for (int panel : panels) {
                count = count.add(one, limit.lt(FloatVector.fromArray(FLOATS, values, at + panel + cell)));
            }
            count.intoArray(counts, cell);
        }
    }

    @Override
    public BoxSteps boxSteps() {
        return boxSteps;
    }
}
