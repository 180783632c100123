package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Taper;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Wording;
import org.neurolane.internal.engine.filter.Fir;
import org.neurolane.internal.engine.settings.Bounds;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;
import org.neurolane.internal.kernels.provider.Backends;
import org.neurolane.internal.kernels.signals.FilterBank;

/**
 * Some channels of a signal behind {@code --filter} and the low-pass filter that {@code --resample} needs. A segment is
 * filtered in fixed blocks, so that memory is bounded and a sample's value does not depend on who asks for it.
 */
final class Filtered {
    private static final int BLOCK_VALUES = 1 << 20;
    private static final int LONGEST_BLOCK = 1 << 15;

    private record Block(Segment segment, int start, int length, double[] values) {}

    private final Signal signal;
    private final int[] picks;
    private final boolean[] triggers;
    private final boolean continuous;
    private final List<double[]> filters;
    private final int margin;
    private final Deque<Block> recent = new ArrayDeque<>();
    private @Nullable FilterBank bank;
    private int bankLength;

    Filtered(Recording recording, Signal signal, List<Channel> channels, Settings options) {
        this.signal = signal;
        picks = Picks.indices(recording, channels);
        triggers = new boolean[picks.length];
        for (int pick = 0; pick < picks.length; pick++) {
            triggers[pick] = channels.get(pick).type() == ChannelType.STIM;
        }
        continuous = recording.isContinuous();
        filters = design(
                recording,
                options.find(FILTER).orElse(null),
                options.find(RESAMPLE).orElse(null));
        margin = filters.stream().mapToInt(taps -> taps.length / 2).sum();
    }

    private static List<double[]> design(Recording recording, @Nullable Bounds band, @Nullable Double newRate) {
        double rate = recording.rate();
        List<double[]> filters = new ArrayList<>();
        if (band != null) {
            try {
                filters.add(Fir.passing(band.from(), band.to() == 0 ? Double.POSITIVE_INFINITY : band.to(), rate)
                        .taps());
            } catch (InputProblem e) {
                throw new InputProblem(
                                "--filter does not suit %s. %s",
                                "%s", recording.file(), e.cause(Wording.FLAGS), e.wayOut(Wording.FLAGS))
                        .causedBy(e);
            }
        }
        if (newRate != null && (newRate < rate / 1000 || newRate > rate * 100)) {
            throw new InputProblem(
                    "--resample must be between a thousandth and a hundred times the %s Hz of %s.",
                    "", rate, recording.file());
        }
        if (newRate != null && newRate < rate * (1 - 1e-9)) {
            // Passes up to 0.4 of the new rate, and stops from 0.5.
            filters.add(Fir.lowPass(0.45 * newRate, rate, 2 * (int) Math.ceil(16.5 * rate / newRate), Taper.HAMMING)
                    .taps());
        }
        return filters;
    }

    int channels() {
        return picks.length;
    }

    boolean isTrigger(int pick) {
        return triggers[pick];
    }

    /** The filters' combined length in samples. */
    int taps() {
        return 2 * margin + 1;
    }

    float @Nullable [] copy(int trial, int from, int count) {
        return filters.isEmpty() ? signal.copy(trial, from, count, picks) : null;
    }

    /** Reads samples that lie inside the segment. */
    synchronized void read(Segment segment, int from, int count, double[] into) {
        if (filters.isEmpty()) {
            signal.read(segment.trial(), from, count, picks, into);
            return;
        }
        for (int done = 0; done < count; ) {
            Block block = blockAt(segment, from + done);
            int skip = from + done - block.start;
            int length = Math.min(count - done, block.length - skip);
            for (int pick = 0; pick < picks.length; pick++) {
                System.arraycopy(block.values, pick * block.length + skip, into, pick * count + done, length);
            }
            done += length;
        }
    }

    private Block blockAt(Segment segment, int sample) {
        int size = continuous
                ? Math.max(margin, Math.clamp(BLOCK_VALUES / picks.length, 1, LONGEST_BLOCK))
                : segment.length();
        int start = sample - (sample - segment.start()) % size;
        for (Block block : recent) {
            if (block.start == start && block.segment.equals(segment)) {
                return block;
            }
        }
        // Overlapping epochs go back at most into the block before.
        if (recent.size() == 2) {
            recent.removeFirst();
        }
        recent.addLast(filter(segment, start, Math.min(size, segment.end() - start)));
        return recent.getLast();
    }

    private Block filter(Segment segment, int start, int length) {
        // The kernel continues an epoch with its end values, as MNE does.
        int pad = continuous ? margin : 0;
        int width = length + 2 * pad;
        if (bank == null || bankLength != width) {
            bank = Backends.cpu().signals().filterBank(filters, width);
            bankLength = width;
        }
        double[] values = new double[Math.multiplyExact(picks.length, length)];
        int together = Math.max(1, 2 * BLOCK_VALUES / width);
        for (int first = 0; first < picks.length; first += together) {
            int[] some = Arrays.copyOfRange(picks, first, Math.min(picks.length, first + together));
            Padding.Inside inside = (from, count, into) -> signal.read(segment.trial(), from, count, some, into);
            double[] raw = Padding.read(segment, start - pad, width, some.length, inside);
            double[] smooth = raw.clone();
            for (int filter = 0; filter < filters.size(); filter++) {
                bank.apply(filter, smooth, some.length);
            }
            for (int i = 0; i < some.length; i++) {
                System.arraycopy(
                        triggers[first + i] ? raw : smooth, i * width + pad, values, (first + i) * length, length);
            }
        }
        return new Block(segment, start, length, values);
    }
}
