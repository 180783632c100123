package org.neurolane.internal.engine.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.settings.Folds;

/**
 * Which labels may trade places. Labels belong to units, which are examples or whole groups, and move within blocks.
 *
 * @param units each item's unit, or −1 if it takes no part. Items are examples, or their trials
 * @param blocks each unit's block
 * @param labels for each unit, a number that is equal where the labels are
 */
public record Exchange(int[] units, int[] blocks, int[] labels) {

    /** Within folds, which keeps them stratified, and within groups; or whole groups, where each has one label. */
    static Exchange of(Partition partition, Folds scheme) {
        Targets targets = partition.targets();
        int[] labels = labelNumbers(targets);
        boolean shared = targets.shared();
        List<int[]> groups = Buckets.by(targets.size(), example -> targets.groups()[example]);
        boolean whole = scheme.kind() == Folds.Kind.GROUPS || scheme.kind() == Folds.Kind.NONE;
        List<int[]> units =
                whole && isConstantIn(groups, labels) ? groups : Buckets.by(targets.size(), example -> example);
        boolean byGroup = units.size() != groups.size() || !whole;
        boolean byFold = byGroup && scheme.kind() == Folds.Kind.DEALT && !partition.pooled();

        int[] blocks = new int[units.size()];
        int[] unitLabels = new int[units.size()];
        for (int unit = 0; unit < blocks.length; unit++) {
            int example = units.get(unit)[0];
            int place = (byFold ? partition.folds()[example] : 0)
                            * (targets.groupNames().size() + 1)
                    + (byGroup ? targets.groups()[example] : 0);
            blocks[unit] = 2 * place + (shared ? 0 : targets.side(example));
            unitLabels[unit] = labels[example];
        }
        int[] unitOf = new int[targets.size()];
        for (int unit = 0; unit < blocks.length; unit++) {
            for (int example : units.get(unit)) {
                unitOf[example] = unit;
            }
        }
        return new Exchange(unitOf, blocks, unitLabels);
    }

    private static int[] labelNumbers(Targets targets) {
        Map<List<Double>, Integer> numbers = new HashMap<>();
        return Each.ints(
                targets.size(),
                i -> numbers.computeIfAbsent(List.of(targets.train()[i], targets.test()[i]), _ -> numbers.size()));
    }

    /** Whether there are several groups, each with one label. */
    static boolean confounded(Targets targets) {
        return isConstantIn(Buckets.by(targets.size(), example -> targets.groups()[example]), labelNumbers(targets));
    }

    private static boolean isConstantIn(List<int[]> groups, int[] labels) {
        return groups.size() > 1
                && groups.stream().allMatch(group -> Arrays.stream(group).allMatch(i -> labels[i] == labels[group[0]]));
    }

    /** The same exchange for the examples' trials, given as their example or −1. */
    public Exchange ofTrials(int[] exampleOfTrial) {
        int[] ofTrials = Arrays.stream(exampleOfTrial)
                .map(example -> example < 0 ? -1 : units[example])
                .toArray();
        return new Exchange(ofTrials, blocks, labels);
    }
}
