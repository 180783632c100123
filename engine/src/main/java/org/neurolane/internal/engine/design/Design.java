package org.neurolane.internal.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Balance;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Seeds;

/**
 * The partitions and shuffles of an analysis. In each repeat, lane 0 has the observed labels, and the other lanes
 * have that repeat's permutations: permutation j runs on repeat j mod repeats, since a null map averaged over fresh
 * shuffles would be too narrow.
 *
 * @param validation with the folds that were used, and as many permutations as there are
 * @param enumerated the permutations are all the labellings other than the observed one
 */
public record Design(Validation validation, List<Repeat> repeats, boolean enumerated, List<String> warnings) {
    private static final int USUAL_FOLDS = 5;

    /** One repeat. */
    public record Repeat(Partition partition, Exchange exchange, Shuffles shuffles) {}

    public static Design of(Targets targets, Sampling sampling, Validation asked) {
        Validation validation = asked.withFolds(resolve(targets, sampling, asked.folds()));
        List<Examples> examples = new ArrayList<>();
        for (int repeat = 0; repeat < validation.repeats(); repeat++) {
            examples.add(Examples.draw(
                    targets, sampling, validation.folds(), Seeds.stream(validation.seed(), "examples", repeat)));
        }
        return of(targets, examples, validation);
    }

    /** A design for given examples, one set for each repeat, and given folds. */
    public static Design of(Targets targets, List<Examples> examples, Validation asked) {
        Validation validation = asked;
        boolean enumerated = false;
        List<Repeat> repeats = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Examples drawn : examples) {
            Partition partition =
                    Partition.deal(drawn, targets, asked.folds(), Seeds.stream(asked.seed(), "folds", repeats.size()));
            requireTraining(partition, asked);
            Exchange exchange = Exchange.of(partition, asked.folds());
            double distinct =
                    asked.permutations() == 0 ? Double.POSITIVE_INFINITY : new Shuffles(exchange, 0, false).distinct();
            if (distinct == 1) {
                throw new BadInputException(
                        "The labels cannot be shuffled: within each fold and group they are all the same. Use --folds groups, which shuffles whole groups, or leave out --groups.");
            }
            if (examples.size() == 1 && distinct - 1 <= asked.permutations()) {
                enumerated = true;
                validation = asked.withPermutations((int) distinct - 1);
                warnings.add(Text.format(
                        "The labels have only %,.0f arrangements, so all were used and the test is exact.", distinct));
            }
            repeats.add(new Repeat(partition, exchange, new Shuffles(exchange, asked.seed(), enumerated)));
        }
        if (asked.folds().kind() != Folds.Kind.GROUPS
                && asked.folds().kind() != Folds.Kind.NONE
                && Exchange.confounded(targets)) {
            warnings.add(
                    "Each group has one label, so whatever tells the groups apart counts as decoding. Use --folds groups.");
        }
        return new Design(validation, repeats, enumerated, warnings);
    }

    /** The folds that these settings mean. */
    public static Folds resolve(Targets targets, Sampling sampling, Folds asked) {
        if (targets.classes() == 0 && !sampling.equals(Sampling.DEFAULT)) {
            throw new BadInputException(
                    "--balance, --supertrials and --block-averages work on classes. Leave them out of a regression.");
        }
        Folds folds = asked.kind() != Folds.Kind.AUTO
                ? asked
                : !targets.shared() ? Folds.NONE : sampling.blockAverages() ? Folds.GROUPS : Folds.of(USUAL_FOLDS);
        if ((folds.equals(Folds.GROUPS) || sampling.blockAverages())
                && targets.groupNames().size() < 2) {
            throw new BadInputException((sampling.blockAverages() ? "--block-averages" : "--folds groups")
                    + " needs at least two groups. Name the runs or blocks with --groups.");
        }
        if (sampling.balance() == Balance.FOLDS && folds.kind() != Folds.Kind.DEALT) {
            throw new BadInputException(
                    "--balance folds needs a number of --folds. Give one, or use --balance random.");
        }
        return folds;
    }

    /** Dealt folds always can train; a group may hold all of a class. */
    private static void requireTraining(Partition partition, Validation validation) {
        Targets targets = partition.targets();
        if (validation.folds().equals(Folds.GROUPS)) {
            for (int[] stratum : Buckets.by(targets.size(), example -> targets.strata()[example])) {
                int group = targets.groups()[stratum[0]];
                if ((targets.side(stratum[0]) != 1 || validation.bothWays())
                        && Arrays.stream(stratum).allMatch(example -> targets.groups()[example] == group)) {
                    throw new BadInputException(targets.strataNames().get(targets.strata()[stratum[0]])
                            + " is only in the group '" + targets.groupNames().get(group)
                            + "', so nothing is left to train on without it. Use other --groups or --folds.");
                }
            }
        }
    }

    /** The same examples, folds and shuffles, with the training and test sides swapped. */
    public Design reversed() {
        return new Design(
                validation,
                repeats.stream()
                        .map(repeat -> new Repeat(repeat.partition.reversed(), repeat.exchange, repeat.shuffles))
                        .toList(),
                enumerated,
                warnings);
    }

    public Partition partition(int repeat) {
        return repeats.get(repeat).partition;
    }

    /** For each example, the example whose labels it has in this lane. */
    public int[] sources(int repeat, int lane) {
        return lane == 0
                ? IntStream.range(0, partition(repeat).folds().length).toArray()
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
