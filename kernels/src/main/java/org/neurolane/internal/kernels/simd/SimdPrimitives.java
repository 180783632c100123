package org.neurolane.internal.kernels.simd;

import static org.neurolane.internal.kernels.Matrix.PANEL;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.FUSED;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.Sorting;

/** The primitives on the Vector API. */
final class SimdPrimitives implements Primitives {
    /** Adding 1.5 × 2²³ rounds a float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 12_582_912f;

    private final BoxSteps boxSteps = new SimdBoxSteps();
    private final Sorting sorting = new SimdSorting();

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
    public void multiplyEach(Matrix a, float[] b, int[] blocks, int width, float[] c) {
        if (width > PANEL || !Product.takesPanels(a.rows())) {
            Primitives.super.multiplyEach(a, b, blocks, width, c);
            return;
        }
        int[] panels = new int[blocks.length];
        Arrays.setAll(panels, i -> blocks[i] * a.rows() * PANEL);
        Product.multiplyScattered(a, 0, a.rows(), b, panels, c, PANEL, a.rows() * PANEL);
    }

    @Override
    public float dot(float[] a, int aAt, float[] b, int bAt, int length) {
        var sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < length; i += WIDTH) {
            var left = FloatVector.fromArray(FLOATS, a, aAt + i);
            var right = FloatVector.fromArray(FLOATS, b, bAt + i);
            sum = FUSED ? left.fma(right, sum) : left.mul(right).add(sum);
        }
        // Species.sum, written out, since this method is short enough to be inlined.
        sum = WIDTH > 8 ? sum.add(sum.rearrange(Species.SWAP_8)) : sum;
        sum = WIDTH > 4 ? sum.add(sum.rearrange(Species.SWAP_4)) : sum;
        sum = sum.add(sum.rearrange(Species.SWAP_2));
        return sum.add(sum.rearrange(Species.SWAP_1)).lane(0);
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
            var left = FloatVector.fromArray(FLOATS, x, xAt + i).mul(alpha);
            var right = FloatVector.fromArray(FLOATS, y, yAt + i);
            var sum = FloatVector.fromArray(FLOATS, z, i);
            (FUSED ? left.fma(right, sum) : left.mul(right).add(sum)).intoArray(z, i);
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
            var sum = FloatVector.fromArray(FLOATS, squares, i);
            (FUSED ? deviation.fma(deviation, sum) : deviation.mul(deviation).add(sum)).intoArray(squares, i);
        }
    }

    /** exp(x) = 2ⁿ exp(r) with |r| ≤ ln 2 / 2. The Vector API's own EXP changes its bits once it is compiled. */
    @Override
    public void exp(float[] x, int at, int length) {
        for (int i = at; i < at + length; i += WIDTH) {
            var value = FloatVector.fromArray(FLOATS, x, i).min(87f).max(-87f);
            var rounded =
                    FUSED ? value.fma(1.442695f, ROUNDER) : value.mul(1.442695f).add(ROUNDER);
            var n = rounded.sub(ROUNDER);
            // ln 2 in two parts, the first of which multiplies exactly.
            var r = value.sub(n.mul(355f / 512)).add(n.mul(2.1219444e-4f));
            var series = (FUSED ? r.fma(1f / 5040, 1f / 720) : r.mul(1f / 5040).add(1f / 720))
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
        Arrays.fill(counts, (float) higher.length * lower.length / 2);
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            for (int first = 0; first < higher.length; first += 4) {
                addSigns(values, at + cell, higher, first, lower, counts, cell, 0);
            }
        }
    }

    @Override
    public void rank(float[] values, int at, int[] panels, float[] ranks) {
        Arrays.fill(ranks, 0, panels.length * PANEL, panels.length / 2f);
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            for (int first = 0; first < panels.length; first += 4) {
                addSigns(values, at + cell, panels, first, panels, ranks, first * PANEL + cell, PANEL);
            }
        }
    }

    /**
     * Adds half the sign of each difference, for four trials at a time; missing ones repeat and are left out. A
     * float's bits, clamped as an integer, are its sign: that needs no mask, and integer units are the most plentiful.
     */
    private static void addSigns(
            float[] values, int at, int[] higher, int first, int[] lower, float[] counts, int to, int stride) {
        int rest = higher.length - 1 - first;
        // Adding zero turns −0 into 0, so that no difference is −0.
        var a = FloatVector.fromArray(FLOATS, values, at + higher[first]).add(0f);
        var b = FloatVector.fromArray(FLOATS, values, at + higher[first + Math.min(1, rest)])
                .add(0f);
        var c = FloatVector.fromArray(FLOATS, values, at + higher[first + Math.min(2, rest)])
                .add(0f);
        var d = FloatVector.fromArray(FLOATS, values, at + higher[first + Math.min(3, rest)])
                .add(0f);
        var signsA = IntVector.zero(Species.INTS);
        var signsB = signsA;
        var signsC = signsA;
        var signsD = signsA;
        var up = IntVector.broadcast(Species.INTS, 1);
        var down = IntVector.broadcast(Species.INTS, -1);
        for (int low : lower) {
            var other = FloatVector.fromArray(FLOATS, values, at + low);
            signsA = a.sub(other).reinterpretAsInts().min(up).max(down).add(signsA);
            signsB = b.sub(other).reinterpretAsInts().min(up).max(down).add(signsB);
            signsC = c.sub(other).reinterpretAsInts().min(up).max(down).add(signsC);
            signsD = d.sub(other).reinterpretAsInts().min(up).max(down).add(signsD);
        }
        for (int i = 0; i <= Math.min(3, rest); i++) {
            (i == 0 ? signsA : i == 1 ? signsB : i == 2 ? signsC : signsD)
                    .convert(VectorOperators.I2F, 0)
                    .reinterpretAsFloats()
                    .mul(0.5f)
                    .add(FloatVector.fromArray(FLOATS, counts, to + i * stride))
                    .intoArray(counts, to + i * stride);
        }
    }

    @Override
    public void countAbove(float[] values, int at, int[] panels, float threshold, float[] counts) {
        for (int cell = 0; cell < PANEL; cell += WIDTH) {
            var count = FloatVector.zero(FLOATS);
            for (int panel : panels) {
                var above =
                        FloatVector.fromArray(FLOATS, values, at + panel + cell).compare(VectorOperators.GT, threshold);
                count = FloatVector.zero(FLOATS).blend(1f, above).add(count);
            }
            count.intoArray(counts, cell);
        }
    }

    @Override
    public BoxSteps boxSteps() {
        return boxSteps;
    }

    @Override
    public Sorting sorting() {
        return sorting;
    }
}
