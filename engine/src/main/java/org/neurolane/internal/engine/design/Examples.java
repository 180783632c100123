package org.neurolane.internal.engine.design;

import static org.neurolane.internal.engine.settings.SamplingSettings.BALANCE;
import static org.neurolane.internal.engine.settings.SamplingSettings.BLOCK_AVERAGES;
import static org.neurolane.internal.engine.settings.SamplingSettings.CONSECUTIVE;
import static org.neurolane.internal.engine.settings.SamplingSettings.REMAINDER;
import static org.neurolane.internal.engine.settings.SamplingSettings.SUPERTRIALS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neurolane.Balance;
import org.neurolane.Remainder;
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
        List<int[]> members = new ArrayList<>();
        for (int trial = 0; trial < targets.size(); trial++) {
            members.add(new int[] {trial});
        }
        if (settings.has(SUPERTRIALS)) {
            members = new ArrayList<>();
            for (int[] cell : cells(targets)) {
                members.addAll(supertrials(cell, settings, random));
            }
        }
        if (settings.has(BALANCE)) {
            List<int[]> all = members;
            int multiple = settings.get(BALANCE) == Balance.FOLDS ? folds.count() : 1;
            members = Arrays.stream(Balancing.keep(targets.select(firsts(all)), multiple, random))
                    .mapToObj(all::get)
                    .toList();
        }
        if (settings.has(BLOCK_AVERAGES)) {
            int[] kept = firsts(members);
            members = cells(targets.select(kept)).stream()
                    .map(cell -> Arrays.stream(cell).map(i -> kept[i]).toArray())
                    .toList();
        }
        int[][] all = members.toArray(new int[0][]);
        return settings.has(SUPERTRIALS) || settings.has(BLOCK_AVERAGES)
                ? new Examples(all, IntStream.range(0, all.length).toArray(), all)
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
        int[] homes = new int[trials.length];
        Arrays.setAll(
                homes,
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
                .map(places -> Arrays.stream(places).map(i -> trials[i]).toArray())
                .toList();
    }

    private static int[] firsts(List<int[]> members) {
        int[] firsts = new int[members.size()];
        Arrays.setAll(firsts, example -> members.get(example)[0]);
        return firsts;
    }

    /** One trial of each example, whose label and group it has. */
    public int[] representatives() {
        return firsts(Arrays.asList(members));
    }

    /** The trials that each row of the features is the mean of, given how many the input has. */
    public int[][] featureRows(int trials) {
        return averaged()
                ? averages
                : IntStream.range(0, trials)
                        .mapToObj(trial -> new int[] {trial})
                        .toArray(int[][]::new);
    }

    public boolean averaged() {
        return averages.length > 0;
    }
}
