package org.neurolane.internal.io.read.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.recording.ArraySignal;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.JoinedSignal;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;
import org.neurolane.internal.io.read.source.Sources;

/** A continuous FIF recording: buffers of samples × channels, skips between them, and MNE's annotations. */
final class FifRaw {
    private static final int RAW_BLOCK = 102;
    private static final int CONTINUOUS_BLOCK = 112;
    private static final int SHIELDED_BLOCK = 119;
    private static final int ANNOTATIONS_BLOCK = 3810;
    private static final int DESCRIPTIONS = 206;
    private static final int FIRST_SAMPLE = 208;
    private static final int BUFFER = 300;
    private static final int SKIPPED_BUFFERS = 301;
    private static final int ONSETS = 3568;
    private static final int ENDS = 3569;

    private final Measurement info;
    private final List<Signal> buffers = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private long firstSample;
    private long length;

    private FifRaw(Measurement info) {
        this.info = info;
    }

    static Optional<Block> block(Block root) {
        return root.block(RAW_BLOCK).or(() -> root.block(CONTINUOUS_BLOCK)).or(() -> root.block(SHIELDED_BLOCK));
    }

    static Recording read(List<Block> parts, Measurement info, Sources sources) {
        var raw = new FifRaw(info);
        Path file = parts.getFirst().file().file();
        for (Block part : parts) {
            Block data = block(part).orElseThrow(() -> part.file().damaged("it holds no samples"));
            if (data.kind() == SHIELDED_BLOCK) {
                sources.warn(
                        file + " was recorded with active shielding, and is distorted until it is Maxwell-filtered.");
            }
            raw.addBuffers(data);
        }
        // Parts may repeat each other's annotations.
        for (Block part : parts) {
            Set<Event> known = new HashSet<>(raw.events);
            part.block(ANNOTATIONS_BLOCK).map(raw::annotations).orElse(List.of()).stream()
                    .filter(event -> !known.contains(event))
                    .forEach(raw.events::add);
        }
        return Recording.continuous(
                file, "FIF raw", info.channels(), info.rate(), JoinedSignal.inTime(raw.buffers), raw.events);
    }

    private void addBuffers(Block data) {
        long skipped = 0;
        for (Tag tag : data.tags()) {
            if (tag.kind() == FIRST_SAMPLE && buffers.isEmpty()) {
                firstSample = tag.integer();
            } else if (tag.kind() == SKIPPED_BUFFERS) {
                if (tag.data().size() != 4 || tag.integer() < 0) {
                    throw data.file().damaged("a pause in it has no length");
                }
                skipped += tag.integer();
            } else if (tag.kind() == BUFFER) {
                NdArray buffer = tag.rows(info.channels().size());
                if (length + (skipped + 1.0) * buffer.length(0) > Integer.MAX_VALUE) {
                    throw data.file().refused("is longer than the limit of 2^31 samples.", "Save it in shorter runs.");
                }
                skip((int) (skipped * buffer.length(0)));
                skipped = 0;
                buffers.add(new ArraySignal(buffer, ArraySignal.ABSENT, 1, 0, info.gains()));
                length += buffer.length(0);
            }
        }
    }

    private void skip(int samples) {
        if (buffers.isEmpty()) {
            firstSample += samples;
        } else if (samples > 0) {
            events.add(Event.at((double) length, samples, "BAD_ACQ_SKIP"));
            buffers.add(new Silence(samples));
            length += samples;
        }
    }

    private List<Event> annotations(Block block) {
        double[] onsets = block.required(ONSETS, "its annotations' onsets").numbers();
        double[] ends = block.required(ENDS, "its annotations' ends").numbers();
        List<String> names =
                block.required(DESCRIPTIONS, "its annotations' names").names();
        if (ends.length != onsets.length || names.size() != onsets.length) {
            throw block.file().damaged("its annotations' onsets, ends and names differ in number");
        }
        // Onsets count from the start of the acquisition, or from the annotations' own date.
        double shift = Measurement.date(block) - info.date();
        double origin = (Double.isNaN(shift) ? 0 : shift) * info.rate() - (double) firstSample;
        return Each.list(
                onsets.length,
                i -> Event.at(origin + onsets[i] * info.rate(), (ends[i] - onsets[i]) * info.rate(), names.get(i)));
    }

    private record Silence(int samples) implements Signal {
        @Override
        public int trials() {
            return 1;
        }

        @Override
        public void read(int trial, int from, int count, int[] picks, double[] into) {
            Arrays.fill(into, 0, picks.length * count, 0);
        }
    }
}
