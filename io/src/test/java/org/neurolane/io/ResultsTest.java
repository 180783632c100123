package org.neurolane.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.Bands;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Distance;
import org.neurolane.Epochs;
import org.neurolane.Metric;
import org.neurolane.Models;
import org.neurolane.Rsa;
import org.neurolane.Simulation;
import org.neurolane.internal.engine.data.TrialBuffer;
import org.neurolane.internal.engine.data.Trials;

class ResultsTest {
    @TempDir
    Path folder;

    private final Decoding decoding = Decoding.of(Models.lda()).generalize().permutations(20);

    private static Epochs noise(long seed) {
        var random = new SplittableRandom(seed);
        double[][][] data = new double[20][3][];
        for (double[][] trial : data) {
            Arrays.setAll(trial, _ -> random.doubles(4).toArray());
        }
        return Trials.of(
                TrialBuffer.copyOf(data),
                new double[] {0, 1, 2, 3},
                IntStream.range(0, 20).mapToObj(trial -> trial % 2).toList());
    }

    @Test
    void aFolderHoldsWhatMemoryWould() {
        DecodingResult inMemory = decoding.run(noise(0));
        Results.run(decoding, noise(0), folder);
        DecodingResult stored = Results.read(folder);
        for (String name : List.of("score_auc", "null_auc", "p_cluster_auc", "shuffles", "weights")) {
            assertThat(stored.array(name).values())
                    .isEqualTo(inMemory.array(name).values());
        }
        assertThat(folder.resolve("report.html")).exists();
        assertThat(Results.run(decoding, noise(0), folder).permutations()).isEqualTo(20);
        assertThatThrownBy(() -> Results.run(decoding, noise(1), folder)).hasMessageContaining("another analysis");
    }

    @Test
    void bandsAndRdmsGoIntoFoldersToo() {
        Epochs epochs = Simulation.returning().trials(20).subject(1);
        Bands bands = Bands.of(Decoding.of(Models.lda())).band(0, 24).width(8).steps(2);
        assertThat(Results.run(bands, epochs, folder.resolve("bands"))
                        .difference(Metric.AUC)
                        .values())
                .isEqualTo(bands.run(epochs).difference(Metric.AUC).values());
        Rsa rsa = Rsa.of(Distance.CROSSNOBIS);
        assertThat(Results.run(rsa, epochs, folder.resolve("rsa")).rdm(20))
                .isDeepEqualTo(rsa.run(epochs).rdm(20));
        assertThat(folder.resolve("rsa/rdm.npy")).exists();
        assertThatThrownBy(() -> Results.run(rsa.folds(4), epochs, folder.resolve("rsa")))
                .hasMessageContaining("another analysis");
    }
}
