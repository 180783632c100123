package org.neurolane.internal.kernels.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.neurolane.internal.kernels.simd.Species.FLOATS;
import static org.neurolane.internal.kernels.simd.Species.FUSED;
import static org.neurolane.internal.kernels.simd.Species.WIDTH;

import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.cpu.signals.Butterflies;

/** Each butterfly is a method of its own, small enough that C2 keeps all its vectors in registers. */
final class SimdButterflies implements Butterflies {
    private static final int IM = Matrix.PANEL;
    private static final float SIN_THIRD = (float) Math.sqrt(0.75);

    @Override
    public void forward(Pass pass, float[] rows, int from, int to) {
        int span = pass.span();
        for (int block = from; block < to; block += pass.radix() * span) {
            for (int at = block * ROW; at < block * ROW + IM; at += WIDTH) {
                switch (pass.radix()) {
                    case 2 -> forward2(rows, at, span, pass.twiddles());
                    case 3 -> forward3(rows, at, span, pass.twiddles());
                    default -> forward4(rows, at, span, pass.twiddles());
                }
            }
        }
    }

    @Override
    public void inverse(Pass pass, float[] rows, int from, int to) {
        int span = pass.span();
        for (int block = from; block < to; block += pass.radix() * span) {
            for (int at = block * ROW; at < block * ROW + IM; at += WIDTH) {
                switch (pass.radix()) {
                    case 2 -> inverse2(rows, at, span, pass.twiddles());
                    case 3 -> inverse3(rows, at, span, pass.twiddles());
                    default -> inverse4(rows, at, span, pass.twiddles());
                }
            }
        }
    }

    private static void forward2(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var re1 = fromArray(FLOATS, x, at + step);
            var im1 = fromArray(FLOATS, x, at + step + IM);
            re0.add(re1).intoArray(x, at);
            im0.add(im1).intoArray(x, at + IM);
            re1 = re0.sub(re1);
            im1 = im0.sub(im1);
            var cos1 = broadcast(FLOATS, w[2 * j]);
            var sin1 = broadcast(FLOATS, w[2 * j + 1]);
            re1.mul(cos1).sub(im1.mul(sin1)).intoArray(x, at + step);
            (FUSED ? im1.fma(cos1, re1.mul(sin1)) : im1.mul(cos1).add(re1.mul(sin1))).intoArray(x, at + step + IM);
        }
    }

    private static void inverse2(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var x1 = fromArray(FLOATS, x, at + step);
            var y1 = fromArray(FLOATS, x, at + step + IM);
            var cos1 = broadcast(FLOATS, w[2 * j]);
            var sin1 = broadcast(FLOATS, w[2 * j + 1]);
            var re1 = FUSED ? x1.fma(cos1, y1.mul(sin1)) : x1.mul(cos1).add(y1.mul(sin1));
            var im1 = y1.mul(cos1).sub(x1.mul(sin1));
            re0.add(re1).intoArray(x, at);
            im0.add(im1).intoArray(x, at + IM);
            re0.sub(re1).intoArray(x, at + step);
            im0.sub(im1).intoArray(x, at + step + IM);
        }
    }

    private static void forward3(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var re1 = fromArray(FLOATS, x, at + step);
            var im1 = fromArray(FLOATS, x, at + step + IM);
            var re2 = fromArray(FLOATS, x, at + 2 * step);
            var im2 = fromArray(FLOATS, x, at + 2 * step + IM);
            var sumRe = re1.add(re2);
            var sumIm = im1.add(im2);
            var midRe = re0.sub(sumRe.mul(0.5f));
            var midIm = im0.sub(sumIm.mul(0.5f));
            var oddRe = re1.sub(re2).mul(SIN_THIRD);
            var oddIm = im1.sub(im2).mul(SIN_THIRD);
            re0.add(sumRe).intoArray(x, at);
            im0.add(sumIm).intoArray(x, at + IM);
            re1 = midRe.add(oddIm);
            im1 = midIm.sub(oddRe);
            var cos1 = broadcast(FLOATS, w[4 * j]);
            var sin1 = broadcast(FLOATS, w[4 * j + 1]);
            re1.mul(cos1).sub(im1.mul(sin1)).intoArray(x, at + step);
            (FUSED ? im1.fma(cos1, re1.mul(sin1)) : im1.mul(cos1).add(re1.mul(sin1))).intoArray(x, at + step + IM);
            re2 = midRe.sub(oddIm);
            im2 = midIm.add(oddRe);
            var cos2 = broadcast(FLOATS, w[4 * j + 2]);
            var sin2 = broadcast(FLOATS, w[4 * j + 3]);
            re2.mul(cos2).sub(im2.mul(sin2)).intoArray(x, at + 2 * step);
            (FUSED ? im2.fma(cos2, re2.mul(sin2)) : im2.mul(cos2).add(re2.mul(sin2))).intoArray(x, at + 2 * step + IM);
        }
    }

    private static void inverse3(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var x1 = fromArray(FLOATS, x, at + step);
            var y1 = fromArray(FLOATS, x, at + step + IM);
            var cos1 = broadcast(FLOATS, w[4 * j]);
            var sin1 = broadcast(FLOATS, w[4 * j + 1]);
            var re1 = FUSED ? x1.fma(cos1, y1.mul(sin1)) : x1.mul(cos1).add(y1.mul(sin1));
            var im1 = y1.mul(cos1).sub(x1.mul(sin1));
            var x2 = fromArray(FLOATS, x, at + 2 * step);
            var y2 = fromArray(FLOATS, x, at + 2 * step + IM);
            var cos2 = broadcast(FLOATS, w[4 * j + 2]);
            var sin2 = broadcast(FLOATS, w[4 * j + 3]);
            var re2 = FUSED ? x2.fma(cos2, y2.mul(sin2)) : x2.mul(cos2).add(y2.mul(sin2));
            var im2 = y2.mul(cos2).sub(x2.mul(sin2));
            var sumRe = re1.add(re2);
            var sumIm = im1.add(im2);
            var midRe = re0.sub(sumRe.mul(0.5f));
            var midIm = im0.sub(sumIm.mul(0.5f));
            var oddRe = re1.sub(re2).mul(SIN_THIRD);
            var oddIm = im1.sub(im2).mul(SIN_THIRD);
            re0.add(sumRe).intoArray(x, at);
            im0.add(sumIm).intoArray(x, at + IM);
            midRe.sub(oddIm).intoArray(x, at + step);
            midIm.add(oddRe).intoArray(x, at + step + IM);
            midRe.add(oddIm).intoArray(x, at + 2 * step);
            midIm.sub(oddRe).intoArray(x, at + 2 * step + IM);
        }
    }

    private static void forward4(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var re1 = fromArray(FLOATS, x, at + step);
            var im1 = fromArray(FLOATS, x, at + step + IM);
            var re2 = fromArray(FLOATS, x, at + 2 * step);
            var im2 = fromArray(FLOATS, x, at + 2 * step + IM);
            var re3 = fromArray(FLOATS, x, at + 3 * step);
            var im3 = fromArray(FLOATS, x, at + 3 * step + IM);
            var evenSumRe = re0.add(re2);
            var evenSumIm = im0.add(im2);
            var evenRe = re0.sub(re2);
            var evenIm = im0.sub(im2);
            var oddSumRe = re1.add(re3);
            var oddSumIm = im1.add(im3);
            var oddRe = re1.sub(re3);
            var oddIm = im1.sub(im3);
            evenSumRe.add(oddSumRe).intoArray(x, at);
            evenSumIm.add(oddSumIm).intoArray(x, at + IM);
            re1 = evenRe.add(oddIm);
            im1 = evenIm.sub(oddRe);
            var cos1 = broadcast(FLOATS, w[6 * j]);
            var sin1 = broadcast(FLOATS, w[6 * j + 1]);
            re1.mul(cos1).sub(im1.mul(sin1)).intoArray(x, at + step);
            (FUSED ? im1.fma(cos1, re1.mul(sin1)) : im1.mul(cos1).add(re1.mul(sin1))).intoArray(x, at + step + IM);
            re2 = evenSumRe.sub(oddSumRe);
            im2 = evenSumIm.sub(oddSumIm);
            var cos2 = broadcast(FLOATS, w[6 * j + 2]);
            var sin2 = broadcast(FLOATS, w[6 * j + 3]);
            re2.mul(cos2).sub(im2.mul(sin2)).intoArray(x, at + 2 * step);
            (FUSED ? im2.fma(cos2, re2.mul(sin2)) : im2.mul(cos2).add(re2.mul(sin2))).intoArray(x, at + 2 * step + IM);
            re3 = evenRe.sub(oddIm);
            im3 = evenIm.add(oddRe);
            var cos3 = broadcast(FLOATS, w[6 * j + 4]);
            var sin3 = broadcast(FLOATS, w[6 * j + 5]);
            re3.mul(cos3).sub(im3.mul(sin3)).intoArray(x, at + 3 * step);
            (FUSED ? im3.fma(cos3, re3.mul(sin3)) : im3.mul(cos3).add(re3.mul(sin3))).intoArray(x, at + 3 * step + IM);
        }
    }

    private static void inverse4(float[] x, int first, int span, float[] w) {
        int step = span * ROW;
        for (int j = 0; j < span; j++) {
            int at = first + j * ROW;
            var re0 = fromArray(FLOATS, x, at);
            var im0 = fromArray(FLOATS, x, at + IM);
            var x1 = fromArray(FLOATS, x, at + step);
            var y1 = fromArray(FLOATS, x, at + step + IM);
            var cos1 = broadcast(FLOATS, w[6 * j]);
            var sin1 = broadcast(FLOATS, w[6 * j + 1]);
            var re1 = FUSED ? x1.fma(cos1, y1.mul(sin1)) : x1.mul(cos1).add(y1.mul(sin1));
            var im1 = y1.mul(cos1).sub(x1.mul(sin1));
            var x2 = fromArray(FLOATS, x, at + 2 * step);
            var y2 = fromArray(FLOATS, x, at + 2 * step + IM);
            var cos2 = broadcast(FLOATS, w[6 * j + 2]);
            var sin2 = broadcast(FLOATS, w[6 * j + 3]);
            var re2 = FUSED ? x2.fma(cos2, y2.mul(sin2)) : x2.mul(cos2).add(y2.mul(sin2));
            var im2 = y2.mul(cos2).sub(x2.mul(sin2));
            var x3 = fromArray(FLOATS, x, at + 3 * step);
            var y3 = fromArray(FLOATS, x, at + 3 * step + IM);
            var cos3 = broadcast(FLOATS, w[6 * j + 4]);
            var sin3 = broadcast(FLOATS, w[6 * j + 5]);
            var re3 = FUSED ? x3.fma(cos3, y3.mul(sin3)) : x3.mul(cos3).add(y3.mul(sin3));
            var im3 = y3.mul(cos3).sub(x3.mul(sin3));
            var evenSumRe = re0.add(re2);
            var evenSumIm = im0.add(im2);
            var evenRe = re0.sub(re2);
            var evenIm = im0.sub(im2);
            var oddSumRe = re1.add(re3);
            var oddSumIm = im1.add(im3);
            var oddRe = re1.sub(re3);
            var oddIm = im1.sub(im3);
            evenSumRe.add(oddSumRe).intoArray(x, at);
            evenSumIm.add(oddSumIm).intoArray(x, at + IM);
            evenRe.sub(oddIm).intoArray(x, at + step);
            evenIm.add(oddRe).intoArray(x, at + step + IM);
            evenSumRe.sub(oddSumRe).intoArray(x, at + 2 * step);
            evenSumIm.sub(oddSumIm).intoArray(x, at + 2 * step + IM);
            evenRe.add(oddIm).intoArray(x, at + 3 * step);
            evenIm.sub(oddRe).intoArray(x, at + 3 * step + IM);
        }
    }

    @Override
    public void scale(float[] rows, float[] gains, float[] into, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int lane = 0; lane < ROW; lane += WIDTH) {
                fromArray(FLOATS, rows, row * ROW + lane).mul(gains[row]).intoArray(into, row * ROW + lane);
            }
        }
    }
}
