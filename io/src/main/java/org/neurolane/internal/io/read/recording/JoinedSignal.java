package org.neurolane.internal.io.read.recording;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;

/** Signals in a row: one after another in time, or as further trials. */
public final class JoinedSignal implements Signal {
    private final List<? extends Signal> parts;
    private final boolean inTime;
    private final int[] starts;

    private JoinedSignal(List<? extends Signal> parts, boolean inTime) {
        this.parts = Each.filter(parts, part -> part.trials() > 0 && part.samples() > 0);
        this.inTime = inTime;
        starts = new int[this.parts.size() + 1];
        for (int i = 0; i < this.parts.size(); i++) {
            Signal part = this.parts.get(i);
            starts[i + 1] = Math.addExact(starts[i], inTime ? part.samples() : part.trials());
        }
    }

    public static Signal inTime(List<? extends Signal> parts) {
        return new JoinedSignal(parts, true);
    }

    /** The parts' trials must be equally long. */
    public static Signal ofTrials(List<? extends Signal> parts) {
        return new JoinedSignal(parts, false);
    }

    @Override
    public int trials() {
        return inTime ? 1 : starts[parts.size()];
    }

    @Override
    public int samples() {
        return inTime || parts.isEmpty()
                ? starts[parts.size()]
                : parts.getFirst().samples();
    }

    private int partAt(int index) {
        int found = Arrays.binarySearch(starts, index);
        return found < 0 ? -found - 2 : found;
    }

    @Override
    public void read(int trial, int from, int count, int[] picks, double[] into) {
        if (!inTime) {
            int part = partAt(trial);
            parts.get(part).read(trial - starts[part], from, count, picks, into);
            return;
        }
        for (int done = 0, part = partAt(from); done < count; part++) {
            int length = Math.min(count - done, starts[part + 1] - from - done);
            double[] piece = new double[picks.length * length];
            parts.get(part).read(0, from + done - starts[part], length, picks, piece);
            for (int pick = 0; pick < picks.length; pick++) {
                System.arraycopy(piece, pick * length, into, pick * count + done, length);
            }
            done += length;
        }
    }

    @Override
    public float @Nullable [] copy(int trial, int from, int count, int[] picks) {
        int part = partAt(trial);
        return inTime ? null : parts.get(part).copy(trial - starts[part], from, count, picks);
    }
}
