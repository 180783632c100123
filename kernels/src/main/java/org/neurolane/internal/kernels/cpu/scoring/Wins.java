package org.neurolane.internal.kernels.cpu.scoring;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.Sorting;
import org.neurolane.internal.kernels.decoding.Truth;

/**
 * The U of Mann and Whitney (1947) at 16 times: in how many pairs of trials the higher class has the higher value, with
 * a tie counting a half. Every route is exact, so the choice among them changes no bit. For one thread.
 */
final class Wins {
    /** With more pairs of trials, a count in single precision would be rounded. */
    private static final long MOST_PAIRS = 1 << 22;

    /** Sorting a trial costs about as much as comparing this many pairs. */
    private static final int PAIRS_PER_TRIAL = 24;

    /** From this many labellings on, each trial's rank is found once for all of them. */
    private static final int FEWEST_RANKED = 16;

    private final Primitives primitives;
    private final float[] counts = new float[PANEL];
    /** By their number of trials. */
    private @Nullable SortingNetwork[] networks = {};

    private int[] allPanels = {};
    /** [trial][time]: how many of all trials it wins against, itself counting a half. */
    private Matrix ranks = new Matrix(0, PANEL);
    /** [labelling][trial]: 1 for the higher class. */
    private Matrix members = new Matrix(0, 0);

    Wins(Primitives primitives) {
        this.primitives = primitives;
    }

    /** For labellings of two classes, into the rows of [labelling][time]. */
    void countEach(float[] values, int at, List<Truth> truths, Matrix wins) {
        int trials = truths.getFirst().targets().length;
        if (truths.size() >= FEWEST_RANKED && (long) trials * trials <= MOST_PAIRS) {
            sumRanks(values, at, truths, wins);
            return;
        }
        for (int row = 0; row < truths.size(); row++) {
            int[] lower = truths.get(row).panels()[0];
            int[] higher = truths.get(row).panels()[1];
            SortingNetwork network = row + 1 < truths.size() ? network(higher, lower, 2) : null;
            if (network != null && network.sort(values, at, higher, lower, truths.get(row + 1))) {
                network.countWins(0, higher.length, wins, row++);
                network.countWins(1, truths.get(row).panels()[1].length, wins, row);
            } else {
                count(values, at, higher, lower, wins, row);
            }
        }
    }

    /** For the panels of two classes, into a row of [labelling][time]. */
    void count(float[] values, int at, int[] higher, int[] lower, Matrix wins, int row) {
        SortingNetwork network = network(higher, lower, 1);
        if (network != null && network.sort(values, at, higher, lower, null)) {
            network.countWins(0, higher.length, wins, row);
        } else if ((long) higher.length * lower.length <= MOST_PAIRS) {
            primitives.countWins(values, at, higher, lower, counts);
            System.arraycopy(counts, 0, wins.data(), row * PANEL, PANEL);
        } else {
            for (int cell = 0; cell < PANEL; cell++) {
                wins.set(row, cell, merge(sorted(values, at + cell, higher), sorted(values, at + cell, lower)));
            }
        }
    }

    /** A network for these trials, if it beats comparing their pairs for some labellings. */
    private @Nullable SortingNetwork network(int[] higher, int[] lower, int labellings) {
        int trials = higher.length + lower.length;
        if (trials > Sorting.MOST_ROWS || labellings * higher.length * lower.length <= PAIRS_PER_TRIAL * trials) {
            return null;
        }
        if (networks.length <= trials) {
            networks = Arrays.copyOf(networks, trials + 1);
        }
        if (networks[trials] == null) {
            networks[trials] = new SortingNetwork(primitives.sorting(), trials);
        }
        return networks[trials];
    }

    private void sumRanks(float[] values, int at, List<Truth> truths, Matrix wins) {
        int trials = truths.getFirst().targets().length;
        if (members.rows() != truths.size() || members.columns() != trials) {
            members = new Matrix(truths.size(), trials);
            ranks = new Matrix(trials, PANEL);
            allPanels = new int[trials];
            Arrays.setAll(allPanels, trial -> trial * PANEL);
        }
        Arrays.fill(members.data(), 0);
        for (int row = 0; row < truths.size(); row++) {
            for (int panel : truths.get(row).panels()[1]) {
                members.set(row, panel / PANEL, 1);
            }
        }
        primitives.rank(values, at, allPanels, ranks.data());
        primitives.multiply(members, truths.size(), ranks, wins);
        for (int row = 0; row < truths.size(); row++) {
            int count = truths.get(row).panels()[1].length;
            for (int cell = 0; cell < PANEL; cell++) {
                wins.set(row, cell, wins.get(row, cell) - 0.5f * count * count);
            }
        }
    }

    private static float merge(float[] higher, float[] lower) {
        long halves = 0;
        int below = 0;
        int notAbove = 0;
        for (float value : higher) {
            while (below < lower.length && lower[below] < value) {
                below++;
            }
            while (notAbove < lower.length && lower[notAbove] <= value) {
                notAbove++;
            }
            halves += (long) below + notAbove;
        }
        return halves / 2f;
    }

    private static float[] sorted(float[] values, int at, int[] panels) {
        float[] sorted = new float[panels.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[at + panels[i]];
        }
        Arrays.sort(sorted);
        return sorted;
    }
}
