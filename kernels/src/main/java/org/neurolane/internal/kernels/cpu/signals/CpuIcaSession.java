package org.neurolane.internal.kernels.cpu.signals;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.IcaSession;
import org.neurolane.internal.kernels.signals.Projection;
import org.neurolane.internal.kernels.signals.Signals;

/**
 * Takes a step tile by tile: y = W z, the contrast, and the product with zᵀ, all while the tile is in cache. The y of
 * all samples never exist at once.
 */
final class CpuIcaSession implements IcaSession {
    /** The complex samples in a tile. Not a power of two, whose rows would crowd into the same cache sets. */
    private static final int TILE = 96;

    /** The tiles that one thread sums in single precision. Fixed, so that the bits do not depend on the threads. */
    private static final int TILES_PER_PART = 16;

    private final CpuSignals kernels;
    private final Signals.Workers workers;
    private final int components;
    private final long samples;
    private final Part[] parts;

    CpuIcaSession(CpuSignals kernels, Projection whitening, Coefficients coefficients, Signals.Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
        this.components = whitening.components();
        this.samples = (long) coefficients.windows() * coefficients.bins();
        this.parts = new Part[Math.toIntExact(Math.ceilDiv(samples, TILE * TILES_PER_PART))];
        workers.forEach(parts.length, index -> {
            long first = (long) index * TILE * TILES_PER_PART;
            int count = (int) Math.min(TILE * TILES_PER_PART, samples - first);
            parts[index] = new Part(
                    new Projector(kernels.primitives(), whitening, coefficients), coefficients.bins(), first, count);
        });
    }

    @Override
    public double[] step(double[] rotation) {
        Matrix w = matrixOf(rotation);
        workers.forEach(parts.length, index -> parts[index].step(w));
        double[] next = new double[rotation.length];
        for (int row = 0; row < components; row++) {
            // Each zero that fills the last tile has added a g of 1.
            double slope = samples - Math.ceilDiv(samples, TILE) * TILE;
            for (Part part : parts) {
                for (int lane = 0; lane < Matrix.PANEL; lane++) {
                    slope += part.slopes.get(row, lane);
                }
                for (int column = 0; column < components; column++) {
                    next[row * components + column] += part.gradient.get(row, column);
                }
            }
            for (int i = row * components; i < (row + 1) * components; i++) {
                next[i] = (next[i] - slope * rotation[i]) / samples;
            }
        }
        return next;
    }

    @Override
    public double[] objective(double[] rotation) {
        Matrix w = matrixOf(rotation);
        double[][] sums = new double[parts.length][];
        workers.forEach(parts.length, index -> sums[index] = parts[index].sumLogs(w));
        double[] objective = new double[components];
        Arrays.setAll(
                objective,
                row -> -Arrays.stream(sums).mapToDouble(sum -> sum[row]).sum() / samples);
        return objective;
    }

    private Matrix matrixOf(double[] rotation) {
        var w = new Matrix(components, components);
        for (int i = 0; i < rotation.length; i++) {
            w.set(i / components, i % components, (float) rotation[i]);
        }
        return w;
    }

    /** Some tiles, and the buffers of whichever thread works on them. */
    private final class Part {
        /** Each is [components × (real parts, imaginary parts)]. */
        private final Matrix[] tiles;

        private final Matrix[] transposed;
        private final Matrix y = new Matrix(components, 2 * TILE);
        private final Matrix gradient = new Matrix(components, components);
        private final Matrix slopes = new Matrix(components, Matrix.PANEL);

        Part(Projector projector, int bins, long first, int count) {
            tiles = new Matrix[Math.ceilDiv(count, TILE)];
            transposed = new Matrix[tiles.length];
            Arrays.setAll(tiles, _ -> new Matrix(components, 2 * TILE));
            Arrays.setAll(transposed, _ -> new Matrix(2 * TILE, components));
            for (int sample = 0; sample < count; ) {
                Matrix z = projector.project((int) ((first + sample) / bins));
                for (int bin = (int) ((first + sample) % bins); bin < bins && sample < count; bin++, sample++) {
                    copy(z, bin, sample / TILE, sample % TILE);
                    copy(z, bins + bin, sample / TILE, TILE + sample % TILE);
                }
            }
        }

        private void copy(Matrix z, int from, int tile, int to) {
            for (int component = 0; component < components; component++) {
                tiles[tile].set(component, to, z.get(component, from));
                transposed[tile].set(to, component, z.get(component, from));
            }
        }

        void step(Matrix w) {
            Primitives primitives = kernels.primitives();
            int stride = gradient.stride();
            Arrays.fill(slopes.data(), 0);
            for (int tile = 0; tile < tiles.length; tile++) {
                primitives.multiply(w, components, tiles[tile], y);
                for (int row = 0; row < components; row++) {
                    kernels.contrast().weigh(y.data(), row * y.stride(), TILE, slopes.data(), row * Matrix.PANEL);
                }
                primitives.multiply(
                        components,
                        stride,
                        2 * TILE,
                        y.data(),
                        0,
                        y.stride(),
                        transposed[tile].data(),
                        0,
                        stride,
                        gradient.data(),
                        0,
                        stride,
                        tile > 0);
            }
        }

        double[] sumLogs(Matrix w) {
            double[] sums = new double[components];
            for (Matrix tile : tiles) {
                kernels.primitives().multiply(w, components, tile, y);
                for (int row = 0; row < components; row++) {
                    // One logarithm serves a panel: whitened samples are too small for their product to overflow.
                    for (int panel = 0; panel < TILE; panel += Matrix.PANEL) {
                        double product = 1;
                        for (int i = panel; i < panel + Matrix.PANEL; i++) {
                            double re = y.get(row, i);
                            double im = y.get(row, TILE + i);
                            product *= 1 + re * re + im * im;
                        }
                        sums[row] += StrictMath.log(product);
                    }
                }
            }
            return sums;
        }
    }
}
