package org.neurolane.internal.io.read.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;

/** Signal-space projection (Uusitalo and Ilmoniemi 1997), set up as MNE does: over the good channels, before any are picked. */
final class ProjectedSignal implements Signal {
    /** MNE's share of the largest singular value, below which a direction counts as a repeat of the others. */
    private static final double INDEPENDENT = 1e-2;

    /** Every channel is read to project one, so a long range goes in pieces. */
    private static final int PIECE = 1024;

    private final Signal signal;
    private final int[] everyChannel;
    private final List<double[]> basis = new ArrayList<>();

    private ProjectedSignal(Signal signal, double[][] vectors) {
        this.signal = signal;
        everyChannel = Each.index(vectors[0].length);
        var svd = DecompositionFactory_DDRM.svd(vectors.length, everyChannel.length, false, true, true);
        if (!svd.decompose(new DMatrixRMaj(vectors))) {
            throw new IllegalStateException("The projectors' singular values did not converge.");
        }
        double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        double largest = Arrays.stream(values).max().orElse(0);
        DMatrixRMaj directions = svd.getV(null, true);
        for (int k = 0; k < values.length; k++) {
            if (values[k] > INDEPENDENT * largest) {
                double[] direction =
                        Arrays.copyOfRange(directions.data, k * everyChannel.length, (k + 1) * everyChannel.length);
                // Rounding must not draw in a channel that no vector names.
                Arrays.setAll(
                        direction, c -> Arrays.stream(vectors).anyMatch(vector -> vector[c] != 0) ? direction[c] : 0);
                basis.add(direction);
            }
        }
    }

    static Signal of(Recording recording) {
        double[][] vectors = recording.projections().stream()
                .map(weights -> unitVector(recording, weights))
                .filter(vector -> vector.length > 0)
                .toArray(double[][]::new);
        Signal signal = recording.signal();
        for (double[][] group : overlapping(vectors)) {
            signal = new ProjectedSignal(signal, group);
        }
        return signal;
    }

    /** Vectors that share no channel, as those for EEG and for MEG, are decomposed apart so that their units never mix. */
    private static List<double[][]> overlapping(double[][] vectors) {
        List<List<double[]>> groups = new ArrayList<>();
        for (double[] vector : vectors) {
            List<double[]> merged = new ArrayList<>(List.of(vector));
            groups.removeIf(group -> group.stream()
                            .anyMatch(other ->
                                    IntStream.range(0, vector.length).anyMatch(c -> vector[c] != 0 && other[c] != 0))
                    && merged.addAll(group));
            groups.add(merged);
        }
        return Each.map(groups, group -> group.toArray(double[][]::new));
    }

    private static double[] unitVector(Recording recording, Map<String, Double> weights) {
        double[] vector = Each.doubles(
                recording.channelNames(), name -> recording.bad().contains(name) ? 0 : weights.getOrDefault(name, 0.0));
        double norm =
                Math.sqrt(Arrays.stream(vector).map(weight -> weight * weight).sum());
        return norm > 0 ? Arrays.stream(vector).map(weight -> weight / norm).toArray() : new double[0];
    }

    @Override
    public int trials() {
        return signal.trials();
    }

    @Override
    public int samples() {
        return signal.samples();
    }

    @Override
    public void read(int trial, int from, int count, int[] picks, double[] into) {
        if (Arrays.stream(picks).allMatch(channel -> basis.stream().allMatch(direction -> direction[channel] == 0))) {
            signal.read(trial, from, count, picks, into);
            return;
        }
        for (int done = 0; done < count; done += PIECE) {
            int length = Math.min(PIECE, count - done);
            double[] all = project(trial, from + done, length);
            for (int pick = 0; pick < picks.length; pick++) {
                System.arraycopy(all, picks[pick] * length, into, pick * count + done, length);
            }
        }
    }

    private double[] project(int trial, int from, int count) {
        double[] all = new double[everyChannel.length * count];
        signal.read(trial, from, count, everyChannel, all);
        for (double[] direction : basis) {
            double[] along = new double[count];
            for (int channel : everyChannel) {
                add(direction[channel], all, channel * count, along, 0, count);
            }
            for (int channel : everyChannel) {
                add(-direction[channel], along, 0, all, channel * count, count);
            }
        }
        return all;
    }

    /** A weight of zero is skipped, so that NaN in an unrelated channel spreads no further. */
    private static void add(double weight, double[] from, int start, double[] to, int offset, int count) {
        for (int i = 0; weight != 0 && i < count; i++) {
            to[offset + i] += weight * from[start + i];
        }
    }
}
