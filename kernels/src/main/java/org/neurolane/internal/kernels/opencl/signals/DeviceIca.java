package org.neurolane.internal.kernels.opencl.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.signals.Projector;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Product;
import org.neurolane.internal.kernels.opencl.runtime.Session;
import org.neurolane.internal.kernels.opencl.runtime.Stack;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.IcaSession;
import org.neurolane.internal.kernels.signals.Projection;

/** FastICA with the whitened samples kept on a device, and whole iterations run there. */
final class DeviceIca implements IcaSession {
    /** The complex samples in a part, whose sums are one tile's work. */
    private static final int PART = 256;

    private static final int PERIOD = 8;

    /**
     * The Newton-Schulz iteration finds the nearest orthogonal matrix by products alone (Higham 2008, ch. 8). Its first
     * rounds are stretched, and lift singular values from 1e-5 to above 0.35. A stretch near √3 would be faster, and
     * would fold large values down to where rounding swamps them.
     */
    private static final float STRETCH = 1.6f;

    private static final int STRETCHED_ROUNDS = 14;
    private static final int PLAIN_ROUNDS = 8;

    /** As many parts as one buffer holds. */
    private record Slab(Stack z, int samples) {}

    private final Session session;
    private final int components;
    private final long samples;
    private final List<Slab> slabs = new ArrayList<>();
    private final Stack y;
    private final Stack gradients;
    private final Buffer rowSums;
    private final Stack rotation;
    private final Stack next;
    private final Stack spare;
    private final Stack gram;

    private final Buffer progress;

    private DeviceIca(Session session, int components, long samples, int partsPerSlab) {
        this.session = session;
        this.components = components;
        this.samples = samples;
        y = session.allocate(partsPerSlab, components, 2 * PART);
        gradients = session.allocate(partsPerSlab, components, components);
        rowSums = session.allocate(2L * y.height());
        rotation = session.allocate(1, components, components);
        next = session.allocate(1, components, components);
        spare = session.allocate(1, components, components);
        gram = session.allocate(1, components, components);

        progress = session.allocate(2);
    }

    static DeviceIca open(Device device, Primitives host, Projection whitening, Coefficients coefficients) {
        int components = whitening.components();
        long samples = (long) coefficients.windows() * coefficients.bins();
        long parts = Math.ceilDiv(samples, PART);
        long perPart = components * (2L * PART + Matrix.padded(components));
        int partsPerSlab = (int) Math.min(parts, device.limits().fitting(perPart, perPart));
        Session session = device.open((parts + partsPerSlab + 4) * perPart);
        try {
            var ica = new DeviceIca(session, components, samples, partsPerSlab);
            ica.upload(new Projector(host, whitening, coefficients), coefficients.bins());
            return ica;
        } catch (RuntimeException | Error failure) {
            session.close();
            throw failure;
        }
    }

    Device device() {
        return session.device();
    }

    private void upload(Projector projector, int bins) {
        for (long first = 0; first < samples; first += slabs.getLast().samples) {
            int count = (int) Math.min(samples - first, (long) y.count() * PART);
            Stack z = session.allocate(Math.ceilDiv(count, PART), components, 2 * PART);
            for (int part = 0; part < z.count(); part++) {
                Matrix whitened =
                        whiten(projector, bins, first + (long) part * PART, Math.min(PART, count - part * PART));
                session.write(z.buffer(), (long) part * z.size(), List.of(whitened.data()));
            }
            slabs.add(new Slab(z, count));
        }
    }

    private Matrix whiten(Projector projector, int bins, long first, int count) {
        var part = new Matrix(components, 2 * PART);
        for (int done = 0, run; done < count; done += run) {
            Matrix z = projector.project((int) ((first + done) / bins));
            int bin = (int) ((first + done) % bins);
            run = Math.min(bins - bin, count - done);
            for (int row = 0; row < components; row++) {
                System.arraycopy(z.data(), row * z.stride() + bin, part.data(), row * part.stride() + done, run);
                System.arraycopy(
                        z.data(), row * z.stride() + bins + bin, part.data(), row * part.stride() + PART + done, run);
            }
        }
        return part;
    }

    @Override
    public double[] step(double[] rows) {
        write(rows);
        step();
        return read(next);
    }

    private void step() {
        for (int i = 0; i < slabs.size(); i++) {
            Slab slab = slabs.get(i);
            weigh(slab);
            var weighed = new Stack(y.buffer(), slab.z.count(), y.rows(), y.columns());
            Product.into(session, Product.Form.A_BT, weighed, slab.z, gradients);
            session.launch(
                    "ica_gather",
                    components,
                    64L * slab.z.count() * components,
                    gradients,
                    rowSums,
                    slab.z.count(),
                    rotation,
                    components,
                    rotation.stride(),
                    1f / samples,
                    i == 0,
                    next);
        }
    }

    private void weigh(Slab slab) {
        Product.into(session, Product.Form.AB, rotation, slab.z, y);
        session.launch("ica_weigh", slab.z.height(), 128L * PART, y, PART, slab.samples, components, rowSums);
    }

    @Override
    public double[] objective(double[] rows) {
        write(rows);
        double[] objective = new double[components];
        for (Slab slab : slabs) {
            weigh(slab);
            float[] sums = session.read(rowSums, 2 * slab.z.height());
            for (int row = 0; row < slab.z.height(); row++) {
                objective[row % components] -= (double) sums[2 * row + 1] / samples;
            }
        }
        return objective;
    }

    @Override
    public Approach approach(double[] rows, int mostIterations, double tolerance) {
        write(rows);
        float[] state = new float[2];
        session.write(progress, 0, List.of(state));
        while (state[0] < mostIterations && state[1] == 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The analysis was interrupted.");
            }
            for (int i = Math.min(PERIOD, mostIterations - (int) state[0]); i > 0; i--) {
                step();
                decorrelate();
                session.launch(
                        "ica_advance",
                        1,
                        1,
                        rotation,
                        next,
                        components,
                        rotation.stride(),
                        (float) tolerance,
                        progress);
            }
            state = session.read(progress, 2);
        }
        return new Approach(read(rotation), (int) state[0]);
    }

    /** The rounds are even in number, so the last lands in {@code next}. */
    private void decorrelate() {
        session.launch("ica_normalise", 1, 1, next, next.size());
        for (int round = 0; round < STRETCHED_ROUNDS + PLAIN_ROUNDS; round++) {
            Stack from = round % 2 == 0 ? next : spare;
            Product.into(session, Product.Form.A_BT, from, from, gram);
            session.launch(
                    "ica_newton", components, components, gram, gram.stride(), round < STRETCHED_ROUNDS ? STRETCH : 1f);
            Product.into(session, Product.Form.AB, gram, from, round % 2 == 0 ? spare : next);
        }
    }

    private void write(double[] rows) {
        var matrix = new Matrix(components, components);
        for (int i = 0; i < rows.length; i++) {
            matrix.set(i / components, i % components, (float) rows[i]);
        }
        session.write(rotation.buffer(), 0, List.of(matrix.data()));
    }

    private double[] read(Stack stack) {
        Matrix matrix = session.read(stack).getFirst();
        double[] rows = new double[components * components];
        Arrays.setAll(rows, i -> matrix.get(i / components, i % components));
        return rows;
    }

    @Override
    public void close() {
        session.close();
    }
}
