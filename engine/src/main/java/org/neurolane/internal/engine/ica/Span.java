package org.neurolane.internal.engine.ica;

import java.util.List;
import java.util.stream.Stream;

/**
 * Unbroken samples of one trial or recording.
 *
 * @param source the trial or recording
 * @param block the same for the pieces of one block, which stay on one side of a fold
 * @param label empty where there is none
 * @param group empty where there is none
 */
public record Span(int source, int start, int length, int block, String label, String group) {
    public int end() {
        return start + length;
    }

    /** The part from {@code from} up to {@code to}, which may be empty. */
    public Span within(int from, int to) {
        int first = Math.max(start, from);
        return new Span(source, first, Math.max(0, Math.min(end(), to) - first), block, label, group);
    }

    /** What is left without the samples from {@code from} up to {@code to}. An empty range cuts the span in two. */
    public List<Span> without(int from, int to) {
        return Stream.of(within(start, from), within(to, end()))
                .filter(piece -> piece.length > 0)
                .toList();
    }
}
