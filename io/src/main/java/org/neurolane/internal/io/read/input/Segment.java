package org.neurolane.internal.io.read.input;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Recording;

/**
 * Samples {@code start} up to {@code end} of one trial, with no boundary between them.
 *
 * @param bad whether they lie in a span that is marked bad
 */
record Segment(int trial, int start, int end, boolean bad) {
    /** Cuts a continuous recording at every boundary, and at both ends of every bad span. Keyed by start. */
    static TreeMap<Integer, Segment> of(Recording recording) {
        int length = recording.signal().samples();
        var change = new TreeMap<>(Map.of(0, 0, length, 0));
        for (Event event : recording.events()) {
            if (event.isBreak()) {
                change.merge(Math.clamp(event.sample(), 0, length), 1, Integer::sum);
                change.merge(
                        Math.clamp((long) event.sample() + (event.isBadSpan() ? event.length() : 0), 0, length),
                        -1,
                        Integer::sum);
            }
        }
        var segments = new TreeMap<Integer, Segment>();
        int openSpans = 0;
        for (var cut : change.headMap(length).entrySet()) {
            openSpans += cut.getValue();
            segments.put(
                    cut.getKey(),
                    new Segment(0, cut.getKey(), requireNonNull(change.higherKey(cut.getKey())), openSpans > 0));
        }
        return segments;
    }

    int length() {
        return end - start;
    }
}
