package org.neurolane.internal.engine.design;

import static org.neurolane.internal.engine.settings.SamplingSettings.*;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.Balance;
import org.neurolane.Remainder;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.Settings;

/**
 * What the models see in one repeat: trials, or averages of trials.
 *
 * @param members each example's trials
 * @param rows each example's row among the features
 * @param averages the trials of each row, if the repeat needs features of its own; empty if the trials' serve
 */
public record Examples(int[][] members, int[] rows, int[][] averages) {

    /** Forms supertrials and balances classes, as the settings say. */
    public static Examples draw(Targets targets, Settings settings, Folds folds, SplittableRandom random) {
        List<int[]> members = List.of(Each.alone(Each.index(targets.size())));
        if (settings.has(SUPERTRIALS)) {
            members = Each.flatMap(cells(targets), cell -> supertrials(cell, settings, random));
        }
        if (settings.has(BALANCE)) {
            List<int[]> all = members;
            int multiple = settings.get(BALANCE) == Balance.FOLDS ? folds.count() : 1;
            members = Each.take(all, Balancing.keep(targets.select(firsts(all)), multiple, random));
        }
        if (settings.has(BLOCK_AVERAGES)) {
            int[] kept = firsts(members);
            members = Each.map(cells(targets.select(kept)), cell -> Each.take(kept, cell));
        }
        int[][] all = members.toArray(new int[0][]);
        return settings.has(SUPERTRIALS) || settings.has(BLOCK_AVERAGES)
                ? new Examples(all, Each.index(all.length), all)
                : new Examples(all, firsts(members), new int[0][]);
    }

    /** The trials of each class and group. */
    private static List<int[]> cells(Targets targets) {
        return Buckets.by(targets.size(), trial -> Buckets.pair(targets.groups()[trial], targets.strata()[trial]));
    }

    private static List<int[]> supertrials(int[] trials, Settings settings, SplittableRandom random) {
        if (!settings.has(CONSECUTIVE)) {
            Seeds.shuffle(trials, random);
        }
        int size = settings.get(SUPERTRIALS);
        Remainder remainder = settings.get(REMAINDER);
        int whole = trials.length / size;
        int[] homes = Each.ints(
                trials.length,
                i -> i < whole * size
                        ? i / size
                        : switch (remainder) {
                            case DISCARD -> -1;
                            case NEW_GROUP -> whole;
                            case APPEND -> whole - 1;
                            case DISTRIBUTE -> whole == 0 ? -1 : (i - whole * size) % whole;
                        });
        return Buckets.by(trials.length, i -> homes[i]).stream()
                .filter(places -> homes[places[0]] >= 0)
                .map(places -> Each.take(trials, places))
                .toList();
    }

    private static int[] firsts(List<int[]> members) {
        return Each.ints(members.size(), example -> members.get(example)[0]);
    }

    /** One trial of each example, whose label and group it has. */
    public int[] representatives() {
        return firsts(Arrays.asList(members));
    }

    /** The trials that each row of the features is the mean of, given how many the input has. */
    public int[][] featureRows(int trials) {
        return averaged() ? averages : Each.alone(Each.index(trials));
    }

    public boolean averaged() {
        return averages.length > 0;
    }
}
