package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.neurolane.internal.bench.data.SyntheticTrials;
import org.neurolane.internal.io.store.array.Element;
import org.neurolane.internal.io.store.array.NpzWriter;

/** A workload's data, in memory and as the file {@code data.npz} of a scratch folder. */
record Study(Workload workload, SyntheticTrials trials, Path folder) {
    static Study write(Workload workload, int trials, int times, Path folder) throws IOException {
        var study = new Study(
                workload,
                SyntheticTrials.of(trials, workload.channels(), times, workload.classes()),
                Files.createDirectories(folder));
        int[] shape = {trials, workload.channels(), times};
        new NpzWriter()
                .put("X", Element.FLOAT32, shape, false, study::handOver)
                .put("y", study.trials.labels(), trials)
                .put("sfreq", new double[] {200})
                .write(study.file());
        return study;
    }

    private void handOver(Consumer<double[]> pieces) {
        var piece = new double[times()];
        for (float[][] trial : trials.data()) {
            for (float[] channel : trial) {
                Arrays.setAll(piece, time -> channel[time]);
                pieces.accept(piece);
            }
        }
    }

    Path file() {
        return folder.resolve("data.npz");
    }

    int times() {
        return trials.data()[0][0].length;
    }
}
