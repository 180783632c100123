package org.neurolane.internal.kernels.cpu.signals;

import static org.neurolane.internal.kernels.cpu.signals.Butterflies.ROW;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.neurolane.internal.kernels.signals.FilterBank;

/**
 * Filters by overlap-save convolution, with one segment of one signal in each float of a row. A zero-phase filter has
 * a real response, so real and imaginary parts carry different segments and never mix.
 *
 * <p>The transform sees zeros beyond a signal's ends. What the true padding adds is the end value times a partial sum
 * of the taps, so the transform of an epoch is never longer than twice the epoch, whatever the order.
 */
final class FftFilterBank implements FilterBank {
    /** Rows are read and written in runs that stay in the first-level cache while each lane takes its turn. */
    private static final int RUN = 128;

    /**
     * @param gains the response, in the transform's order and divided by its size
     * @param tails for each distance from an end, the sum of the taps that reach past that end
     * @param sum the sum of all taps
     */
    private record Filter(float[] gains, double[] tails, double sum) {}

    /** A segment, which enters the transform as {@code (x - level) / scale}. The ends are its signal's. */
    private record Lane(int origin, int segment, double level, double scale, double first, double last) {}

    private record Group(Lane[] lanes, float[] spectrum) {}

    private final Segments segments;
    private final LaneFft fft;
    private final List<Filter> filters;
    private final ConcurrentLinkedQueue<float[]> spareRows = new ConcurrentLinkedQueue<>();

    FftFilterBank(Butterflies butterflies, List<double[]> taps, int length) {
        int halfOrder = taps.stream().mapToInt(each -> each.length / 2).max().orElse(0);
        this.segments = Segments.of(length, halfOrder);
        this.fft = new LaneFft(butterflies, segments.size());
        this.filters = taps.stream().map(this::prepare).toList();
    }

    private Filter prepare(double[] taps) {
        if (taps.length % 2 == 0) {
            throw new IllegalArgumentException("A zero-phase filter has an odd number of taps, not " + taps.length);
        }
        int half = taps.length / 2;
        int size = segments.size();
        int reach = Math.min(half, segments.reach());
        float[] rows = borrowRows();
        Arrays.fill(rows, 0);
        for (int k = -reach; k <= reach; k++) {
            rows[Math.floorMod(k, size) * ROW] = (float) taps[half + k];
        }
        fft.forward(rows);
        float[] gains = new float[size];
        for (int row = 0; row < size; row++) {
            gains[row] = rows[row * ROW] / size;
        }
        spareRows.add(rows);
        double[] tails = new double[half];
        double tail = 0;
        for (int distance = half - 1; distance >= 0; distance--) {
            tail += taps[half + distance + 1];
            tails[distance] = tail;
        }
        return new Filter(gains, Arrays.copyOf(tails, Math.min(half, segments.length())), taps[half] + 2 * tail);
    }

    private float[] borrowRows() {
        float[] rows = spareRows.poll();
        return rows == null ? new float[Math.multiplyExact(segments.size(), ROW)] : rows;
    }

    private int groups(int count) {
        return Math.ceilDiv(count * segments.count(), ROW);
    }

    @Override
    public long batchBytes(int count) {
        return (long) groups(count) * ROW * (segments.size() * (long) Float.BYTES + 64);
    }

    @Override
    public Batch transform(double[] signals, int count) {
        List<Group> groups = IntStream.range(0, groups(count))
                .mapToObj(group -> load(signals, count, group, new float[segments.size() * ROW]))
                .toList();
        return (filter, into) -> {
            float[] rows = borrowRows();
            for (Group group : groups) {
                store(group, filters.get(filter), rows, into);
            }
            spareRows.add(rows);
        };
    }

    @Override
    public void apply(int filter, double[] signals, int count) {
        if (segments.count() > 1) {
            // A segment reads its neighbours' samples, so all are transformed before any is written.
            FilterBank.super.apply(filter, signals, count);
            return;
        }
        float[] rows = borrowRows();
        for (int group = 0; group < groups(count); group++) {
            Arrays.fill(rows, 0);
            store(load(signals, count, group, rows), filters.get(filter), rows, signals);
        }
        spareRows.add(rows);
    }

    /** Transforms one group of segments in {@code rows}, which must hold zeros. */
    private Group load(double[] signals, int count, int group, float[] rows) {
        Lane[] lanes = new Lane[Math.min(ROW, count * segments.count() - group * ROW)];
        Arrays.setAll(lanes, lane -> measure(signals, group * ROW + lane));
        for (int run = 0; run < Math.min(segments.size(), segments.length()); run += RUN) {
            for (int column = 0; column < lanes.length; column++) {
                Lane lane = lanes[column];
                if (lane.scale > 0) {
                    int from = lane.origin + segments.firstInput(lane.segment) + run;
                    int samples = Math.min(RUN, segments.inputs(lane.segment) - run);
                    toColumn(signals, from, samples, lane, rows, run * ROW + column);
                }
            }
        }
        fft.forward(rows);
        return new Group(lanes, rows);
    }

    /** Every lane gets the same size, since a real part's rounding errors land in its imaginary part too. */
    private Lane measure(double[] signals, int index) {
        int origin = index / segments.count() * segments.length();
        int segment = index % segments.count();
        int from = origin + segments.firstInput(segment);
        int samples = segments.inputs(segment);
        double start = signals[from];
        double sum = 0;
        double distance = 0;
        for (int i = from; i < from + samples; i++) {
            sum += signals[i] - start;
            distance += (signals[i] - start) * (signals[i] - start);
        }
        double mean = sum / samples;
        double scale = Math.sqrt(distance / samples - mean * mean);
        return new Lane(origin, segment, start + mean, scale, signals[origin], signals[origin + segments.length() - 1]);
    }

    private static void toColumn(double[] signals, int from, int samples, Lane lane, float[] rows, int at) {
        double level = lane.level;
        double factor = 1 / lane.scale;
        for (int i = 0; i < samples; i++) {
            rows[at + i * ROW] = (float) ((signals[from + i] - level) * factor);
        }
    }

    private void store(Group group, Filter filter, float[] rows, double[] into) {
        fft.inverse(group.spectrum, filter.gains, rows);
        for (int run = 0; run < segments.step(); run += RUN) {
            for (int column = 0; column < group.lanes.length; column++) {
                Lane lane = group.lanes[column];
                int time = segments.firstOutput(lane.segment) + run;
                int at = (time - segments.firstInput(lane.segment)) * ROW + column;
                int samples = Math.min(RUN, segments.outputs(lane.segment) - run);
                fromColumn(rows, at, samples, lane.scale, lane.level * filter.sum, into, lane.origin + time);
            }
        }
        for (Lane lane : group.lanes) {
            addPadding(lane, filter.tails, into);
        }
    }

    private static void fromColumn(
            float[] rows, int at, int samples, double scale, double level, double[] into, int from) {
        for (int i = 0; i < samples; i++) {
            into[from + i] = rows[at + i * ROW] * scale + level;
        }
    }

    private void addPadding(Lane lane, double[] tails, double[] into) {
        int from = segments.firstOutput(lane.segment);
        int to = from + segments.outputs(lane.segment);
        int origin = lane.origin;
        double first = lane.first - lane.level;
        for (int time = from, end = Math.min(to, tails.length); time < end; time++) {
            into[origin + time] += first * tails[time];
        }
        double last = lane.last - lane.level;
        int lastTime = segments.length() - 1;
        for (int time = Math.max(from, segments.length() - tails.length); time < to; time++) {
            into[origin + time] += last * tails[lastTime - time];
        }
    }
}
