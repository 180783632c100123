package org.neurolane.internal.engine.ica;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the blocks of one recording disjoint, so that no sample has two labels or lies on both sides of a fold. */
public final class Overlaps {
    /** Onsets and durations are rounded to samples, so neighbours may overlap by this many without meaning to. */
    private static final int ROUNDING = 1;

    private Overlaps() {}

    /** Joins overlapping blocks of one label into one, and drops the samples that two labels claim. */
    public static List<Span> resolve(List<Span> blocks) {
        List<Span> merged = merge(blocks);
        List<Span> disjoint = new ArrayList<>();
        int claimed = 0;
        for (int i = 0; i < merged.size(); i++) {
            Span block = merged.get(i);
            List<Span> pieces = block.without(0, claimed);
            for (int j = i + 1; j < merged.size() && merged.get(j).start() < block.end(); j++) {
                Span later = merged.get(j);
                pieces = pieces.stream()
                        .flatMap(piece -> piece.without(later.start(), later.end()).stream())
                        .toList();
            }
            disjoint.addAll(pieces);
            claimed = Math.max(claimed, block.end());
        }
        return disjoint;
    }

    private static List<Span> merge(List<Span> blocks) {
        List<Span> merged = new ArrayList<>();
        Map<String, Integer> latest = new HashMap<>();
        for (Span block : blocks.stream()
                .filter(each -> each.length() > 0)
                .sorted(Comparator.comparingInt(Span::start))
                .toList()) {
            Integer index = latest.get(block.label());
            if (index != null && block.start() < merged.get(index).end() - ROUNDING) {
                Span open = merged.get(index);
                int length = Math.max(open.end(), block.end()) - open.start();
                merged.set(
                        index, new Span(open.source(), open.start(), length, open.block(), open.label(), open.group()));
            } else {
                latest.put(block.label(), merged.size());
                merged.add(block);
            }
        }
        return merged;
    }
}
