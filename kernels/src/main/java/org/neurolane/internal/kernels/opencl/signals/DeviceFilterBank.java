package org.neurolane.internal.kernels.opencl.signals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Device;
import org.neurolane.internal.kernels.opencl.runtime.Fleet;
import org.neurolane.internal.kernels.opencl.runtime.Session;
import org.neurolane.internal.kernels.signals.FilterBank;

/** Filters by direct convolution on a device. The host centres and scales each signal in double precision. */
final class DeviceFilterBank implements FilterBank {
    /** As in fir.cl. */
    private static final int TAPS_AT_ONCE = 64;

    private record Filter(float[] taps, int reach, double sum) {}

    /** A signal as (x − level) / scale. */
    private record Signal(float[] samples, double level, double scale) {}

    private final Fleet fleet;
    private final FilterBank onHost;
    private final int length;
    private final List<Filter> filters;

    DeviceFilterBank(Fleet fleet, FilterBank onHost, List<double[]> taps, int length) {
        this.fleet = fleet;
        this.onHost = onHost;
        this.length = length;
        filters = taps.stream().map(each -> fold(each, length)).toList();
    }

    /** Taps that reach past the whole signal meet only its end values, so they join the outermost that do not. */
    private static Filter fold(double[] taps, int length) {
        int half = taps.length / 2;
        int reach = Math.min(half, length - 1);
        double[] folded = new double[2 * reach + 1];
        for (int k = -half; k <= half; k++) {
            folded[reach + Math.clamp(k, -reach, reach)] += taps[half + k];
        }
        float[] padded = new float[Math.ceilDiv(folded.length, TAPS_AT_ONCE) * TAPS_AT_ONCE];
        for (int k = 0; k < folded.length; k++) {
            padded[k] = (float) folded[k];
        }
        return new Filter(padded, reach, Arrays.stream(taps).sum());
    }

    @Override
    public long batchBytes(int count) {
        return count * ((long) length * Float.BYTES + 64);
    }

    @Override
    public Batch transform(double[] signals, int count) {
        List<Signal> all = IntStream.range(0, count)
                .mapToObj(i -> standardise(signals, i * length))
                .toList();
        int atOnce = Math.min(fleet.limits().fitting(2L * length, length), Math.max(1, (1 << 22) / length));
        return (filter, into) -> {
            for (int first = 0; first < count; first += atOnce) {
                List<Signal> some = all.subList(first, Math.min(count, first + atOnce));
                double[] filtered = fleet.run(
                        "fir",
                        device -> convolve(device, some, filters.get(filter)),
                        () -> convolveOnHost(some, filter));
                System.arraycopy(filtered, 0, into, first * length, filtered.length);
            }
        };
    }

    private Signal standardise(double[] signals, int origin) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = origin; i < origin + length; i++) {
            if (Double.isFinite(signals[i])) {
                least = Math.min(least, signals[i]);
                most = Math.max(most, signals[i]);
            }
        }
        double level = (least + most) / 2;
        double scale = most > least ? most - least : 1;
        float[] samples = new float[length];
        for (int i = 0; i < length; i++) {
            samples[i] =
                    Double.isFinite(signals[origin + i]) ? (float) ((signals[origin + i] - level) / scale) : Float.NaN;
        }
        return new Signal(samples, level, scale);
    }

    private double[] convolve(Device device, List<Signal> signals, Filter filter) {
        int size = signals.size() * length;
        try (Session session = device.open(2L * size + filter.taps.length)) {
            Buffer in = session.allocate(size);
            Buffer out = session.allocate(size);
            session.write(in, 0, signals.stream().map(Signal::samples).toList());
            int outputs = 4 * device.threads();
            session.launch(
                    "convolve",
                    signals.size() * Math.ceilDiv(length, outputs),
                    2L * outputs * filter.taps.length,
                    in,
                    length,
                    session.upload(filter.taps),
                    filter.reach,
                    out);
            session.count(2L * size * (2 * filter.reach + 1));
            float[] values = session.read(out, size);
            double[] filtered = new double[size];
            Arrays.setAll(
                    filtered,
                    i -> values[i] * signals.get(i / length).scale + signals.get(i / length).level * filter.sum);
            return filtered;
        }
    }

    private double[] convolveOnHost(List<Signal> signals, int filter) {
        double[] values = new double[signals.size() * length];
        Arrays.setAll(
                values,
                i -> signals.get(i / length).samples[i % length] * signals.get(i / length).scale
                        + signals.get(i / length).level);
        onHost.apply(filter, values, signals.size());
        return values;
    }
}
