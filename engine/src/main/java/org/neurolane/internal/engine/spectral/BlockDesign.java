package org.neurolane.internal.engine.spectral;

import static org.neurolane.internal.engine.settings.IcaSettings.*;
import static org.neurolane.internal.engine.settings.ValidationSettings.SEED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.ica.Span;
import org.neurolane.internal.engine.ica.Window;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.Settings;

/**
 * Which windows train and which test. Folds hold whole blocks, and windows lie within blocks, so no sample is on both
 * sides. Training windows overlap; test windows do not. Each kind is balanced by leaving out windows at random.
 *
 * @param windows those for training, then those for testing
 * @param training the number of the former
 * @param outer the splits that are scored
 * @param inner for each of those, the splits of its training windows that choose the penalty
 */
record BlockDesign(
        List<Window> windows,
        int[] labels,
        int training,
        List<Partition.Split> outer,
        List<List<Partition.Split>> inner) {
    static final int MAX_FITS = 20_000;

    /** Cross-validates the blocks, or tests on other ones. */
    static BlockDesign of(
            List<String> classes, List<Span> blocks, @Nullable List<Span> tested, Framing framing, Settings settings) {
        long seed = settings.get(SEED);
        boolean byGroup = tested == null && settings.get(BLOCK_FOLDS).equals(Folds.GROUPS);
        List<Window> windows =
                new ArrayList<>(balanced(framing.cut(blocks), classes, byGroup, "", Seeds.stream(seed, "balance", 0)));
        int training = windows.size();
        List<Window> tiles = framing.tile(tested == null ? blocks : tested);
        String where = tested == null ? "" : " in --test";
        windows.addAll(balanced(tiles, classes, byGroup, where, Seeds.stream(seed, "balance", 1)));
        int[] labels =
                Each.ints(windows, window -> classes.indexOf(window.span().label()));
        var design = new BlockDesign(windows, labels, training, new ArrayList<>(), new ArrayList<>());
        var all = new Partition.Split(
                Each.index(training), IntStream.range(training, windows.size()).toArray());
        design.outer.addAll(
                tested != null
                        ? List.of(all)
                        : byGroup
                                ? design.byGroup(all)
                                : design.byBlock(all, settings.get(BLOCK_FOLDS), Seeds.stream(seed, "folds", 0)));
        for (Partition.Split split : design.outer) {
            design.requireTwoBlocksEach(split.train(), classes);
            design.inner.add(design.byBlock(
                    new Partition.Split(split.train(), split.train()),
                    settings.get(INNER_FOLDS),
                    Seeds.stream(seed, "inner folds", design.inner.size())));
            if ((long) design.outer.size() * design.inner.getLast().size() > MAX_FITS) {
                throw new InputProblem(
                        "These folds need more than %,d fits of Fourier-ICA.",
                        "Lower --folds or --inner-folds.", MAX_FITS);
            }
        }
        return design;
    }

    /** Keeps equally many windows of each class: within each group if asked, and if all groups hold all classes. */
    private static List<Window> balanced(
            List<Window> windows, List<String> classes, boolean byGroup, String where, SplittableRandom random) {
        for (String label : classes) {
            if (windows.stream().noneMatch(window -> window.span().label().equals(label))) {
                throw new InputProblem(
                        "No block of class '%s'%s is as long as a window.",
                        "Shorten --window, or leave the class out with --classes.", label, where);
            }
        }
        var strata = strata(windows, byGroup);
        if (strata.values().stream().anyMatch(stratum -> stratum.size() < classes.size())) {
            strata = strata(windows, false);
        }
        var kept = new BitSet();
        for (var stratum : strata.values()) {
            int fewest = stratum.values().stream().mapToInt(List::size).min().orElse(0);
            for (List<Integer> members : stratum.values()) {
                Arrays.stream(shuffled(members, random), 0, fewest).forEach(kept::set);
            }
        }
        return kept.stream().mapToObj(windows::get).toList();
    }

    private static Map<String, Map<String, List<Integer>>> strata(List<Window> windows, boolean byGroup) {
        Map<String, Map<String, List<Integer>>> strata = new TreeMap<>();
        for (int i = 0; i < windows.size(); i++) {
            Span span = windows.get(i).span();
            strata.computeIfAbsent(byGroup ? span.group() : "", _ -> new TreeMap<>())
                    .computeIfAbsent(span.label(), _ -> new ArrayList<>())
                    .add(i);
        }
        return strata;
    }

    private static int[] shuffled(Collection<Integer> values, SplittableRandom random) {
        int[] order = Each.ints(values, value -> value);
        Seeds.shuffle(order, random);
        return order;
    }

    /** Deals the blocks into folds, class after class, so that each fold gets its share of each. */
    private List<Partition.Split> byBlock(Partition.Split all, Folds folds, SplittableRandom random) {
        Map<Integer, Integer> classOfBlock = new TreeMap<>();
        IntStream.concat(Arrays.stream(all.train()), Arrays.stream(all.test()))
                .forEach(window -> classOfBlock.put(block(window), labels[window]));
        List<Integer> blocks = List.copyOf(classOfBlock.keySet());
        List<Integer> classes = List.copyOf(classOfBlock.values());
        int count = folds.equals(Folds.LEAVE_ONE_OUT) ? blocks.size() : folds.count();
        int[] foldOf = Partition.deal(blocks.size(), classes::get, count, random);
        return splits(all, window -> foldOf[Collections.binarySearch(blocks, block(window))]);
    }

    private List<Partition.Split> byGroup(Partition.Split all) {
        List<String> groups =
                windows.stream().map(window -> window.span().group()).distinct().toList();
        if (groups.size() < 2) {
            throw new InputProblem(
                    "--folds=groups needs at least two groups.", "Name them with --groups, such as --groups=file.");
        }
        return splits(all, window -> groups.indexOf(windows.get(window).span().group()));
    }

    private static List<Partition.Split> splits(Partition.Split all, IntUnaryOperator foldOf) {
        return Arrays.stream(all.test())
                .map(foldOf)
                .distinct()
                .sorted()
                .mapToObj(fold -> new Partition.Split(
                        Each.filter(all.train(), window -> foldOf.applyAsInt(window) != fold),
                        Each.filter(all.test(), window -> foldOf.applyAsInt(window) == fold)))
                .toList();
    }

    private void requireTwoBlocksEach(int[] trained, List<String> classes) {
        for (String name : classes) {
            long blocks = Arrays.stream(trained)
                    .filter(window -> windows.get(window).span().label().equals(name))
                    .map(this::block)
                    .distinct()
                    .count();
            if (blocks < 2) {
                throw new InputProblem(
                        "Class '%s' has %s to train on, and choosing the penalty needs 2, since it leaves out whole blocks.",
                        "Add runs, split long blocks, or use more --folds.", name, Text.count(blocks, "block"));
            }
        }
    }

    private int block(int window) {
        return windows.get(window).span().block();
    }

    int[] labelsOf(int[] some) {
        return Each.take(labels, some);
    }
}
