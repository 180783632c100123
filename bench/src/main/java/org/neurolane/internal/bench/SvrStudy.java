package org.neurolane.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Epochs;
import org.neurolane.FeatureKind;
import org.neurolane.Group;
import org.neurolane.GroupResult;
import org.neurolane.GroupTest;
import org.neurolane.Models;
import org.neurolane.Scaling;
import org.neurolane.Simulation;
import org.neurolane.SubjectMap;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * Runs the two simulation studies of Bode et al. (2022), and prints a Markdown table. Arguments: subjects, folds,
 * repeats, and the first and last time analysed.
 */
public final class SvrStudy {
    private static final double[] WIDTHS = {0.002, 0.01, 0.02, 0.05, 0.1};
    private static final double STEP = 0.01;

    private record Size(int subjects, int folds, int repeats, double from, double to) {}

    private SvrStudy() {}

    public static void main(String[] args) {
        if (args.length != 5) {
            System.err.println("Give SUBJECTS FOLDS REPEATS TMIN TMAX. The paper has 37 10 10 -0.1 1.");
            System.exit(2);
        }
        var size = new Size(
                Integer.parseInt(args[0]),
                Integer.parseInt(args[1]),
                Integer.parseInt(args[2]),
                Double.parseDouble(args[3]),
                Double.parseDouble(args[4]));
        System.out.println(
                "| Channels | Jitter (ms) | Features | Window (ms) | Peak z ± SEM | Cluster, by centres (ms) | Its onset, by starts (ms) |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
        for (int channels : new int[] {8, 16}) {
            for (int jitter : new int[] {30, 60}) {
                Simulation simulation =
                        Simulation.svr().signalChannels(channels).jitter(jitter / 1000.0);
                List<Epochs> subjects = IntStream.rangeClosed(1, size.subjects)
                        .mapToObj(subject -> crop(simulation.subject(subject), size))
                        .toList();
                String data = "| " + channels + " | ±" + jitter + " | ";
                for (double width : WIDTHS) {
                    System.out.println(data + row(subjects, FeatureKind.SPATIAL, width, size));
                }
                for (int i = 1; i < WIDTHS.length && channels == 8 && jitter == 30; i++) {
                    System.out.println(data + row(subjects, FeatureKind.SPATIOTEMPORAL, WIDTHS[i], size));
                }
            }
        }
    }

    private static Epochs crop(Epochs epochs, Size size) {
        double[] times = epochs.times();
        int from = (int)
                Arrays.stream(times).filter(time -> time < size.from - 1e-9).count();
        int to =
                (int) Arrays.stream(times).filter(time -> time < size.to + 1e-9).count();
        double[][][] data = IntStream.range(0, epochs.trialCount())
                .mapToObj(trial -> Arrays.stream(epochs.trial(trial))
                        .map(channel -> Arrays.copyOfRange(channel, from, to))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return Epochs.of(data, Arrays.copyOfRange(times, from, to), epochs.labels());
    }

    private static String row(List<Epochs> subjects, FeatureKind features, double width, Size size) {
        Decoding decoding = Decoding.of(Models.svr())
                .scale(Scaling.MIN_MAX)
                .windows(width, STEP, features)
                .folds(size.folds)
                .repeats(size.repeats);
        List<SubjectMap> maps = new ArrayList<>();
        double[] times = {};
        for (Epochs subject : subjects) {
            DecodingResult result = decoding.run(subject);
            maps.add(SubjectMap.of("sub-" + (maps.size() + 1), result));
            times = result.times();
        }
        GroupResult group = Group.of(GroupTest.CLUSTER).run(maps);
        int peak = Vectors.peak(group.mean());
        String row = Text.format(
                "%s | %.0f | %.3f ± %.3f | ",
                Text.spelling(features), 1000 * width, group.mean()[peak], group.array("sem")[peak]);
        if (group.clusters().isEmpty() || group.clusters().getFirst().p() >= 0.05) {
            return row + "none | |";
        }
        List<Integer> cells = group.clusters().getFirst().cells();
        double onset = 1000 * times[cells.getFirst()];
        return row
                + Text.format(
                        "%.0f to %.0f | %.0f |",
                        onset, 1000 * times[cells.getLast()], onset - 500 * (width - WIDTHS[0]));
    }
}
