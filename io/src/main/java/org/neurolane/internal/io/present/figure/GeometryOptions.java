package org.neurolane.internal.io.present.figure;

import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.geometry.Linkage;
import org.neurolane.internal.engine.geometry.Mds;

/**
 * How dissimilarities are drawn.
 *
 * @param across the dimension of the scaling that runs from left to right, counted from 1
 * @param order the classes in the order of the matrix and of the dendrogram's leaves; empty for their own
 * @param normalize whether the dendrogram's highest merge lies at 1
 */
public record GeometryOptions(
        Mds scaling, int across, int up, Linkage linkage, Ranking ranking, List<String> order, boolean normalize) {
    public static final GeometryOptions DEFAULT =
            new GeometryOptions(Mds.CLASSICAL, 1, 2, Linkage.AVERAGE, Ranking.NONE, List.of(), false);

    /** What replaces the matrix's values. */
    public enum Ranking {
        NONE,
        RANK,
        PERCENT
    }

    /** The classes' indices in the chosen order. */
    int[] order(List<String> classes) {
        if (!order.isEmpty()
                && !order.stream()
                        .sorted()
                        .toList()
                        .equals(classes.stream().sorted().toList())) {
            throw new BadInputException(
                    "--order must name every class once. The classes are: " + Text.list(classes) + ".");
        }
        return (order.isEmpty() ? classes : order)
                .stream().mapToInt(classes::indexOf).toArray();
    }
}
