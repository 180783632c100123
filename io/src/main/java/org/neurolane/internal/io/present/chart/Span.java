package org.neurolane.internal.io.present.chart;

import java.util.ArrayList;
import java.util.List;

/** A run of neighbouring points, both ends included. */
public record Span(int first, int last) {
    public static List<Span> of(boolean[] marked) {
        List<Span> spans = new ArrayList<>();
        int first = 0;
        for (int i = 0; i <= marked.length; i++) {
            if (i == marked.length || !marked[i]) {
                if (i > first) {
                    spans.add(new Span(first, i - 1));
                }
                first = i + 1;
            }
        }
        return spans;
    }
}
