package org.neurolane.internal.engine.ica;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.neurolane.internal.engine.data.Each;

/** Makes the blocks of one recording disjoint, so that no sample has two labels or lies on both sides of a fold. */
public final class Overlaps {
    private Overlaps() {}

    /**
     * Drops the samples that two labels claim. Of overlapping blocks with one label the earlier keeps the shared
     * samples, and the two count as one block. Each piece that is left lies within one of the given blocks.
     */
    public static List<Span> resolve(List<Span> blocks) {
        List<Span> sorted = withoutSharedEnds(blocks);
        List<Span> disjoint = new ArrayList<>();
        Map<String, Span> furthest = new HashMap<>();
        int claimed = 0;
        for (int i = 0; i < sorted.size(); i++) {
            Span block = sorted.get(i);
            Span open = furthest.get(block.label());
            if (open != null && block.start() < open.end()) {
                block = new Span(
                        block.source(), block.start(), block.length(), open.block(), block.label(), open.group());
            }
            furthest.merge(block.label(), block, (a, b) -> a.end() >= b.end() ? a : b);
            List<Span> pieces = block.without(0, claimed);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).start() < block.end(); j++) {
                Span later = sorted.get(j);
                if (!later.label().equals(block.label())) {
                    pieces = Each.flatMap(pieces, piece -> piece.without(later.start(), later.end()));
                }
            }
            disjoint.addAll(pieces);
            claimed = Math.max(claimed, block.end());
        }
        return disjoint;
    }

    /** Rounding, and epochs that include both ends, make neighbours share one sample. It goes to the later. */
    private static List<Span> withoutSharedEnds(List<Span> blocks) {
        Set<Integer> starts = blocks.stream().map(Span::start).collect(Collectors.toSet());
        return blocks.stream()
                .map(block -> starts.contains(block.end() - 1) ? block.within(0, block.end() - 1) : block)
                .filter(block -> block.length() > 0)
                .sorted(Comparator.comparingInt(Span::start))
                .toList();
    }
}
