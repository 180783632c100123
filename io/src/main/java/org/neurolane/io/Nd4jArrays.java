package org.neurolane.io;

import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.neurolane.BadInputException;
import org.neurolane.Epochs;
import org.neurolane.ScoreMap;
import org.neurolane.internal.engine.data.InputProblem;

/**
 * Converts from and to ND4J's arrays. ND4J is an optional dependency: to use this class, add it and one of its backends
 * to your project.
 */
public final class Nd4jArrays {
    private Nd4jArrays() {}

    /**
     * Copies trials from an array of any numeric type and either order, which may be a view.
     *
     * @param data [trials, channels, times]
     * @param times the time of each sample, evenly spaced
     * @param labels each trial's class, or its target for regression; compared by their text
     * @throws BadInputException if the array is not of numbers with three axes, or its sizes do not match the others
     */
    public static Epochs toEpochs(INDArray data, double[] times, List<?> labels) {
        if (data.rank() != 3 || data.isEmpty() || !data.dataType().isNumerical()) {
            throw new InputProblem(
                    "The array holds %s in the shape %s.",
                    "Pass numbers in the shape [trials, channels, times].",
                    data.dataType(),
                    Arrays.toString(data.shape()));
        }
        var trials = new double[Math.toIntExact(data.size(0))][][];
        Arrays.setAll(trials, trial -> trial(data, trial));
        return Epochs.of(trials, times, labels);
    }

    /** A view shares its parent's buffer, so only a copy's buffer is in the order of its axes. */
    private static double[][] trial(INDArray data, int trial) {
        INDArray view = data.get(NDArrayIndex.interval(trial, trial + 1), NDArrayIndex.all(), NDArrayIndex.all());
        double[] values = view.dup('c').castTo(DataType.DOUBLE).data().asDouble();
        int times = Math.toIntExact(data.size(2));
        var channels = new double[values.length / times][];
        Arrays.setAll(channels, channel -> Arrays.copyOfRange(values, channel * times, (channel + 1) * times));
        return channels;
    }

    /** A single-precision copy of a map, in its shape. */
    public static INDArray toArray(ScoreMap map) {
        long[] shape = Arrays.stream(map.shape()).asLongStream().toArray();
        return Nd4j.createFromArray(map.values()).reshape('c', shape);
    }
}
