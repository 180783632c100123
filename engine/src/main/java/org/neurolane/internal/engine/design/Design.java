package org.neurolane.internal.engine.design;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.SamplingSettings.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Balance;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.SamplingSettings;
import org.neurolane.internal.engine.settings.Settings;

/**
 * The partitions and shuffles of an analysis. In each repeat, lane 0 has the observed labels, and the other lanes
 * have that repeat's permutations: permutation j runs on repeat j mod repeats, since a null map averaged over fresh
 * shuffles would be too narrow.
 *
 * @param permutations as many as were asked for, or as there are
 * @param enumerated the permutations are all the labellings other than the observed one
 */
public record Design(
        Folds folds, long seed, int permutations, List<Repeat> repeats, boolean enumerated, List<String> warnings) {

    /** One repeat. */
    public record Repeat(Partition partition, Exchange exchange, Shuffles shuffles) {}

    /** Draws each repeat's examples, folds and shuffles. */
    public static Design of(Targets targets, Settings settings) {
        Folds folds = resolve(targets, settings);
        long seed = settings.get(SEED);
        int asked = settings.get(PERMUTATIONS);
        int permutations = asked;
        boolean enumerated = false;
        List<Repeat> repeats = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int repeat = 0; repeat < settings.get(REPEATS); repeat++) {
            Examples drawn = Examples.draw(targets, settings, folds, Seeds.stream(seed, "examples", repeat));
            Partition partition = Partition.deal(drawn, targets, folds, Seeds.stream(seed, "folds", repeat));
            if (folds.equals(Folds.GROUPS)) {
                requireTraining(partition.targets(), settings.has(BOTH_WAYS));
            }
            Exchange exchange = Exchange.of(partition, folds);
            double distinct = asked == 0 ? Double.POSITIVE_INFINITY : new Shuffles(exchange, 0, false).distinct();
            require(
                    distinct > 1,
                    "The labels cannot be shuffled: within each fold and group they are all the same.",
                    "Use --folds=groups, which shuffles whole groups, or leave out --groups.");
            if (settings.get(REPEATS) == 1 && distinct - 1 <= asked) {
                enumerated = true;
                permutations = (int) distinct - 1;
                warnings.add(Text.format(
                        "The labels have only %,.0f arrangements, so all were used and the test is exact.", distinct));
            }
            repeats.add(new Repeat(partition, exchange, new Shuffles(exchange, seed, enumerated)));
        }
        if (folds.kind() != Folds.Kind.GROUPS && folds.kind() != Folds.Kind.NONE && Exchange.confounded(targets)) {
            warnings.add(
                    "Each group has one label, so whatever tells the groups apart counts as decoding. Use --folds groups.");
        }
        boolean alike = repeats.size() > 1 && folds.kind() != Folds.Kind.DEALT && !SamplingSettings.draws(settings);
        warnings.addAll(settings.idle(REPEATS, alike, "these folds and examples are the same in every repeat"));
        return new Design(folds, seed, permutations, repeats, enumerated, warnings);
    }

    /** The folds that these settings mean. */
    public static Folds resolve(Targets targets, Settings settings) {
        require(
                targets.classes() > 0 || !SamplingSettings.resamples(settings),
                "--balance, --supertrials and --block-averages work on classes.",
                "Leave them out of a regression.");
        boolean averagesBlocks = settings.has(BLOCK_AVERAGES);
        Folds folds = settings.get(FOLDS);
        if (!settings.isGiven(FOLDS)) {
            folds = !targets.shared() ? Folds.NONE : averagesBlocks ? Folds.GROUPS : folds;
        }
        require(
                !(folds.equals(Folds.GROUPS) || averagesBlocks)
                        || targets.groupNames().size() > 1,
                (averagesBlocks ? "--block-averages" : "--folds=groups") + " needs at least two groups.",
                "Name the runs or blocks with --groups.");
        require(
                settings.get(BALANCE) != Balance.FOLDS || folds.kind() == Folds.Kind.DEALT,
                "--balance=folds needs a number of --folds.",
                "Give one, or use --balance=random.");
        return folds;
    }

    /** Dealt folds always can train; a group may hold all of a class. */
    private static void requireTraining(Targets targets, boolean bothWays) {
        for (int[] stratum : Buckets.by(targets.size(), example -> targets.strata()[example])) {
            int group = targets.groups()[stratum[0]];
            boolean trains = targets.side(stratum[0]) != 1 || bothWays;
            require(
                    !trains || Arrays.stream(stratum).anyMatch(example -> targets.groups()[example] != group),
                    "%s is only in the group '%s', so nothing is left to train on without it.",
                    "Use other --groups or --folds.",
                    targets.strataNames().get(targets.strata()[stratum[0]]),
                    targets.groupNames().get(group));
        }
    }

    /** The same examples, folds and shuffles, with the training and test sides swapped. */
    public Design reversed() {
        List<Repeat> swapped =
                Each.map(repeats, repeat -> new Repeat(repeat.partition.reversed(), repeat.exchange, repeat.shuffles));
        return new Design(folds, seed, permutations, swapped, enumerated, warnings);
    }

    public Partition partition(int repeat) {
        return repeats.get(repeat).partition;
    }

    /** For each example, the example whose labels it has in this lane. */
    public int[] sources(int repeat, int lane) {
        return lane == 0
                ? Each.index(partition(repeat).folds().length)
                : repeats.get(repeat).shuffles.sources(repeat + (lane - 1) * repeats.size());
    }

    /**
     * Whether a shuffle changes which examples train. It does where the two sides of a cross-classification share
     * only some conditions; the lanes then have nothing to share.
     */
    public boolean shufflesMoveSides() {
        Targets targets = partition(0).targets();
        return targets.shared() && IntStream.range(0, targets.size()).anyMatch(example -> targets.side(example) != 2);
    }
}
