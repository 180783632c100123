package org.neurolane.internal.engine.ica;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.signals.Coefficients;
import org.neurolane.internal.kernels.signals.Stft;

/**
 * The short-time Fourier transform of some windows.
 *
 * @param types each channel's sensor type, numbered from 0
 * @param energies [windows][types]: the mean power of a type's channels
 */
public record Spectra(Coefficients coefficients, int[] types, double[][] energies) {
    /** Neighbouring windows are read in one piece, of at most this many windows' lengths. */
    private static final int READ_AT_ONCE = 8;

    /** Transforms windows into {@code blocks}, which come from {@link #allocate}. */
    public static Spectra of(
            Spans data, List<Window> windows, Framing framing, Storage.Blocks blocks, Resources resources) {
        List<Channel> channels = data.channels();
        List<String> kinds = Each.map(channels, channel -> channel.type() + " " + channel.unit());
        int[] types = Each.ints(kinds, kinds.stream().distinct().toList()::indexOf);
        var spectra = new Spectra(
                new Coefficients(windows.size(), channels.size(), framing.bins(), blocks::get),
                types,
                new double[windows.size()][]);
        Stft stft = resources.backend().signals().stft(framing.length(), framing.firstBin(), framing.bins());
        int[] runs = runs(windows, framing.length());
        resources.progress().begin("Fourier transforms", windows.size());
        Parallel.forEach(resources.threads(), runs.length - 1, run -> {
            Window first = windows.get(runs[run]);
            int count = windows.get(runs[run + 1] - 1).start() + framing.length() - first.start();
            double[] samples = data.source().read(first.span().source(), first.start(), count);
            double[] cut = new double[channels.size() * framing.length()];
            for (int index = runs[run]; index < runs[run + 1]; index++) {
                Window window = windows.get(index);
                for (int channel = 0; channel < channels.size(); channel++) {
                    int from = channel * count + window.start() - first.start();
                    System.arraycopy(samples, from, cut, channel * framing.length(), framing.length());
                }
                Matrix rows = stft.transform(cut, channels.size());
                spectra.energies[index] = spectra.measure(rows, window, data);
                blocks.put(index, rows.data());
                resources.progress().advance(1);
            }
        });
        return spectra;
    }

    public static Storage.Blocks allocate(Spans data, int windows, Framing framing, Resources resources) {
        return resources.storage().allocate(windows, data.channels().size() * Matrix.padded(2 * framing.bins()));
    }

    /** Where each run of neighbouring windows starts, and then their count. */
    private static int[] runs(List<Window> windows, int length) {
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = 1, first = 0; i < windows.size(); i++) {
            Window window = windows.get(i);
            if (!window.span().equals(windows.get(first).span())
                    || window.start() < windows.get(i - 1).start()
                    || window.start() - windows.get(first).start() >= READ_AT_ONCE * length) {
                first = i;
                starts.add(i);
            }
        }
        return starts.add(windows.size()).build().toArray();
    }

    private double[] measure(Matrix rows, Window window, Spans data) {
        double[] energy = new double[typeCount()];
        int[] counts = new int[energy.length];
        for (int channel = 0; channel < types.length; channel++) {
            double sum = 0;
            for (int column = 0; column < rows.columns(); column++) {
                sum += (double) rows.get(channel, column) * rows.get(channel, column);
            }
            if (!Double.isFinite(sum)) {
                String wayOut = "Leave it out with --picks, or repair the data.";
                throw new InputProblem(
                        "Channel %s holds NaN or infinity in the window at sample %d of trial or recording %d.",
                        wayOut,
                        data.channels().get(channel).name(),
                        window.start(),
                        window.span().source());
            }
            energy[types[channel]] += sum;
            counts[types[channel]] += coefficients.bins();
        }
        Arrays.setAll(energy, type -> energy[type] / counts[type]);
        return energy;
    }

    private int typeCount() {
        return Arrays.stream(types).max().orElse(0) + 1;
    }

    public int windows() {
        return energies.length;
    }

    public Spectra select(int[] kept) {
        return new Spectra(
                coefficients.select(kept),
                types,
                Arrays.stream(kept).mapToObj(window -> energies[window]).toArray(double[][]::new));
    }

    /** For each channel, its type's amplitude in the median window. It puts volts and tesla on one scale. */
    public double[] channelScales() {
        double[] scales = Each.doubles(typeCount(), type -> {
            double[] sorted = Arrays.stream(energies)
                    .mapToDouble(energy -> energy[type])
                    .filter(energy -> energy > 0)
                    .sorted()
                    .toArray();
            return sorted.length == 0 ? 1 : Math.sqrt(sorted[sorted.length / 2]);
        });
        return Each.take(scales, types);
    }

    /** The windows that are not flat, and whose log norm is at most three standard deviations above the mean. */
    public int[] inliers() {
        double[] scales = channelScales();
        double[] logNorms = Arrays.stream(energies)
                .mapToDouble(energy -> StrictMath.log(IntStream.range(0, types.length)
                                .mapToDouble(channel -> energy[types[channel]] / scales[channel] / scales[channel])
                                .sum())
                        / 2)
                .toArray();
        double[] live = Arrays.stream(logNorms).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(live).average().orElse(0);
        double squares = Arrays.stream(live)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double limit = mean + 3 * Math.sqrt(squares / Math.max(1, live.length - 1)) + 1e-9;
        return Each.where(windows(), window -> Double.isFinite(logNorms[window]) && logNorms[window] <= limit);
    }
}
