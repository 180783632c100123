package org.neurolane.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.neurolane.BadInputException;
import org.neurolane.Decoding;
import org.neurolane.Epochs;
import org.neurolane.Metric;
import org.neurolane.Models;
import org.neurolane.ScoreMap;

class Nd4jArraysTest {
    private static final double[] TIMES = {0, 0.1, 0.2};
    private static final List<String> LABELS = List.of("a", "b", "a", "b");

    private static INDArray counting(long... shape) {
        long length = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        return Nd4j.createFromArray(
                        IntStream.range(0, (int) length).asDoubleStream().toArray())
                .reshape(shape);
    }

    @Test
    void readsEveryLayoutAsItsIndicesSay() {
        List<INDArray> layouts = List.of(
                counting(4, 2, 3),
                counting(4, 2, 3).dup('f'),
                counting(4, 2, 3).castTo(DataType.FLOAT),
                counting(4, 2, 3).castTo(DataType.INT32).dup('f'),
                counting(4, 1, 3).add(1e9 + 0.25),
                counting(3, 4, 2).permute(1, 2, 0),
                counting(9, 5, 7).get(interval(1, 2, 9), interval(2, 4), interval(1, 2, 7)),
                counting(6, 2, 5).dup('f').get(interval(2, 6), all(), interval(1, 4)));
        for (INDArray data : layouts) {
            Epochs epochs = Nd4jArrays.toEpochs(data, TIMES, LABELS);
            assertThat(epochs.channels()).hasSize((int) data.size(1));
            for (int i = 0; i < data.length(); i++) {
                int trial = i % 4;
                int time = i / 4 % 3;
                int channel = i / 12;
                assertThat(epochs.trial(trial)[channel][time]).isEqualTo(data.getDouble(trial, channel, time));
            }
        }
    }

    @Test
    void refusesOtherShapes() {
        assertThatThrownBy(() -> Nd4jArrays.toEpochs(counting(4, 3), TIMES, LABELS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[4, 3]");
    }

    @Test
    void keepsTheAxesOfAMap() {
        Nd4j.getRandom().setSeed(0);
        List<Integer> labels =
                IntStream.range(0, 40).mapToObj(trial -> trial % 2).toList();
        Epochs epochs = Nd4jArrays.toEpochs(Nd4j.randn(DataType.FLOAT, 40, 4, 3), TIMES, labels);
        ScoreMap map = Decoding.of(Models.lda()).generalize().run(epochs).score(Metric.AUC);
        assertThat(Nd4jArrays.toArray(map).toFloatMatrix()).isDeepEqualTo(map.matrix());
    }
}
