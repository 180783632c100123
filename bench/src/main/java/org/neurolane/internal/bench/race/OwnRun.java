package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.neurolane.internal.bench.tables.Estimate;
import org.neurolane.internal.io.store.array.NpyFile;

/** Neurolane's time as a whole process, and the result folder that it wrote. */
record OwnRun(Study study, int permutations, Estimate seconds, Path result) {
    private static final int MOST_RUNS = 5;

    /** Repeats the run until the budget, in seconds, is spent. */
    static OwnRun of(Path launcher, Study study, int permutations, double budget)
            throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        double spent = 0;
        Path result;
        do {
            result = study.folder().resolve("result-" + permutations + "-" + seconds.size());
            List<String> command = new ArrayList<>(
                    List.of(launcher.toString(), "decode", study.file().toString()));
            command.addAll(study.workload().flags());
            command.addAll(List.of("--permutations", "" + permutations, "--no-report", "--out", result.toString()));
            long start = System.nanoTime();
            Processes.output(command, study.folder());
            seconds.add((System.nanoTime() - start) / 1e9);
            spent += seconds.getLast();
        } while (spent < budget && seconds.size() < MOST_RUNS);
        return new OwnRun(
                study,
                permutations,
                Estimate.of(seconds.stream().mapToDouble(s -> s).toArray()),
                result);
    }

    int[] folds() {
        return integers("folds", 0);
    }

    /** The labels of one permutation. */
    double[] shuffled(int permutation) {
        return Arrays.stream(integers("shuffles", permutation))
                .mapToDouble(i -> study.trials().labels()[i])
                .toArray();
    }

    private int[] integers(String name, int row) {
        float[] values = read(name, row, study.trials().labels().length);
        return IntStream.range(0, values.length).map(i -> (int) values[i]).toArray();
    }

    /** The absolute differences between a peer's scores and ours. */
    DoubleStream differences(Sample sample) {
        String metric = study.workload().metric();
        DoubleStream observed = differences("score_" + metric, sample.time(), sample.observed());
        int nullRow = sample.permutation() * study.times() + sample.time();
        return permutations == 0
                ? observed
                : DoubleStream.concat(observed, differences("null_" + metric, nullRow, sample.shuffled()));
    }

    private DoubleStream differences(String name, int row, double[] theirs) {
        float[] ours = read(name, row, theirs.length);
        return IntStream.range(0, ours.length).mapToDouble(i -> Math.abs(ours[i] - theirs[i]));
    }

    private float[] read(String name, int row, int length) {
        var values = new float[length];
        NpyFile.open(result.resolve(name + ".npy")).read((long) row * length, values);
        return values;
    }
}
