package org.neurolane.internal.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;

/** Drops examples at random until the classes are of one size. */
final class Balancing {
    private Balancing() {}

    /** The examples kept, ascending. Where every group holds every class, each group is balanced by itself. */
    static int[] keep(Targets targets, int multiple, SplittableRandom random) {
        boolean shared = targets.shared();
        List<int[]> kept = new ArrayList<>();
        for (int[] side : Buckets.by(targets.size(), i -> shared ? 0 : targets.side(i))) {
            List<int[]> groups = split(side, targets.groups());
            int classes = split(side, targets.strata()).size();
            boolean complete = groups.stream()
                    .allMatch(group -> split(group, targets.strata()).size() == classes);
            int[] even = (complete ? groups : List.of(side))
                    .stream()
                            .flatMapToInt(group -> Arrays.stream(trim(group, targets, 1, random)))
                            .toArray();
            kept.add(trim(even, targets, multiple, random));
        }
        return kept.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    }

    private static int[] trim(int[] examples, Targets targets, int multiple, SplittableRandom random) {
        List<int[]> classes = split(examples, targets.strata());
        int smallest =
                classes.stream().mapToInt(members -> members.length).min().orElse(0);
        // Too few for the folds are kept, so that the refusal can count them.
        int size = smallest < multiple ? smallest : smallest / multiple * multiple;
        classes.forEach(members -> Seeds.shuffle(members, random));
        return classes.stream()
                .flatMapToInt(members -> Arrays.stream(members, 0, size))
                .toArray();
    }

    private static List<int[]> split(int[] examples, int[] keys) {
        return Each.map(Buckets.by(examples.length, i -> keys[examples[i]]), places -> Each.take(examples, places));
    }
}
