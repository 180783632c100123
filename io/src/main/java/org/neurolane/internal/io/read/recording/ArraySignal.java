package org.neurolane.internal.io.read.recording;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.store.array.Element;

/** A signal that is one dense array with its axes in any order. */
public final class ArraySignal implements Signal {
    /** Stands for an axis that the array lacks. */
    public static final int ABSENT = -1;

    private static final int BATCH_BYTES = 32 << 20;

    /** Reading this much in vain costs about as much as one more call to the system. */
    private static final int CHEAP_GAP = 16 << 10;

    private final NdArray array;
    private final int trialAxis;
    private final int channelAxis;
    private final int timeAxis;
    private final double[] gains;
    private final long trialStride;
    private final long channelStride;
    private final long timeStride;
    private @Nullable ArraySignal batch;
    private int batchStart;

    /** Takes {@code count} samples of one picked channel, which start at byte {@code at}. */
    private interface Sink {
        void take(ByteBuffer buffer, int at, int pick, int sample, int count);
    }

    /** Each channel's stored numbers are multiplied by its gain. */
    public ArraySignal(NdArray array, int trialAxis, int channelAxis, int timeAxis, double[] gains) {
        this.array = array;
        this.trialAxis = trialAxis;
        this.channelAxis = channelAxis;
        this.timeAxis = timeAxis;
        this.gains = gains;
        trialStride = array.stride(trialAxis) * array.element().bytes();
        channelStride = array.stride(channelAxis) * array.element().bytes();
        timeStride = array.stride(timeAxis) * array.element().bytes();
    }

    /** Gains that leave the numbers as they are. */
    public static double[] unscaled(int channels) {
        double[] gains = new double[channels];
        Arrays.fill(gains, 1);
        return gains;
    }

    @Override
    public int trials() {
        return array.length(trialAxis);
    }

    @Override
    public int samples() {
        return array.length(timeAxis);
    }

    @Override
    public void read(int trial, int from, int count, int[] picks, double[] into) {
        if (trialsAreInterleaved() && !array.bytes().inMemory()) {
            readThroughBatch(trial, from, count, picks, into);
            return;
        }
        Element element = array.element();
        visit(
                trial,
                picks,
                0,
                picks.length,
                from,
                from + count,
                (buffer, at, pick, sample, n) -> element.decode(
                        buffer, at, (int) timeStride, gains[picks[pick]], into, pick * count + sample - from, n));
    }

    @Override
    public float @Nullable [] copy(int trial, int from, int count, int[] picks) {
        if (array.element() != Element.FLOAT32 || timeStride != Float.BYTES || trialsAreInterleaved()) {
            return null;
        }
        float[] values = new float[picks.length * count];
        if (count == samples()) {
            copyRows(trial, picks, values);
        } else {
            visit(
                    trial,
                    picks,
                    0,
                    picks.length,
                    from,
                    from + count,
                    (buffer, at, pick, sample, n) ->
                            buffer.position(at).asFloatBuffer().get(values, pick * count + sample - from, n));
        }
        for (int pick = 0; pick < picks.length; pick++) {
            if (gains[picks[pick]] != 1) {
                scale(values, pick * count, count, (float) gains[picks[pick]]);
            }
        }
        return values;
    }

    /** Whole rows of neighbouring channels lie back to back, and are one copy. */
    private void copyRows(int trial, int[] picks, float[] into) {
        for (int pick = 0, next = 1; pick < picks.length; pick = next++) {
            while (next < picks.length && picks[next] == picks[next - 1] + 1) {
                next++;
            }
            copy(position(trial, picks[pick], 0), into, pick * samples(), next * samples());
        }
    }

    private void copy(long position, float[] into, int from, int to) {
        for (int at = from, count; at < to; at += count) {
            count = Math.min(to - at, Bytes.WINDOW / Float.BYTES);
            array.bytes()
                    .view(position + (long) (at - from) * Float.BYTES, count * Float.BYTES, array.order())
                    .asFloatBuffer()
                    .get(into, at, count);
        }
    }

    private static void scale(float[] values, int from, int count, float gain) {
        for (int i = from; i < from + count; i++) {
            values[i] *= gain;
        }
    }

    private long position(int trial, int channel, int sample) {
        return trial * trialStride + channel * channelStride + sample * timeStride;
    }

    /** Halves a box of channels and samples along the slower axis, until each part is one compact read. */
    private void visit(int trial, int[] picks, int firstPick, int endPick, int from, int to, Sink sink) {
        if (firstPick == endPick || from == to) {
            return;
        }
        int low = Integer.MAX_VALUE;
        int high = 0;
        for (int pick = firstPick; pick < endPick; pick++) {
            low = Math.min(low, picks[pick]);
            high = Math.max(high, picks[pick]);
        }
        int size = array.element().bytes();
        long start = position(trial, low, from);
        long span = position(trial, high, to - 1) + size - start;
        long wanted = (long) (endPick - firstPick) * (to - from) * size;
        if (array.bytes().inMemory() || span <= Math.min(Bytes.WINDOW, CHEAP_GAP + 8 * wanted)) {
            ByteBuffer buffer = array.bytes().view(start, (int) span, array.order());
            for (int pick = firstPick; pick < endPick; pick++) {
                sink.take(buffer, (int) ((picks[pick] - low) * channelStride), pick, from, to - from);
            }
        } else if ((high - low) * channelStride > (to - from - 1) * timeStride) {
            int middle = (firstPick + endPick) >>> 1;
            visit(trial, picks, firstPick, middle, from, to, sink);
            visit(trial, picks, middle, endPick, from, to, sink);
        } else {
            int middle = (from + to) >>> 1;
            visit(trial, picks, firstPick, endPick, from, middle, sink);
            visit(trial, picks, firstPick, endPick, middle, to, sink);
        }
    }

    private boolean trialsAreInterleaved() {
        return trials() > 1 && trialStride < Math.max(channelStride, timeStride);
    }

    /** Where each trial is spread over the whole file, one pass fetches many of them. */
    private synchronized void readThroughBatch(int trial, int from, int count, int[] picks, double[] into) {
        if (batch == null || trial < batchStart || trial >= batchStart + batch.trials()) {
            long trialBytes = array.bytes().size() / trials();
            int[] shape = array.shape().clone();
            shape[trialAxis] = Math.clamp(BATCH_BYTES / trialBytes, 1, trials() - trial);
            var buffer = ByteBuffer.allocate(Math.toIntExact(shape[trialAxis] * trialBytes));
            for (long at = trial * trialStride; buffer.position() < buffer.capacity(); at += trials() * trialStride) {
                array.bytes().read(at, buffer.limit(buffer.position() + (int) (shape[trialAxis] * trialStride)));
            }
            Bytes bytes = Bytes.of(array.bytes().file(), buffer.array());
            var part = new NdArray(bytes, array.element(), array.order(), shape, array.columnMajor());
            batch = new ArraySignal(part, trialAxis, channelAxis, timeAxis, gains);
            batchStart = trial;
        }
        batch.read(trial - batchStart, from, count, picks, into);
    }
}
