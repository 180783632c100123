package org.neurolane;

import java.util.Arrays;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;

/** Values over time, with a channel axis first or a test-time axis last where the analysis has one. Immutable. */
public final class ScoreMap {
    private final float[] values;
    private final int[] shape;

    ScoreMap(float[] values, int[] shape) {
        this.values = values;
        this.shape = shape;
    }

    static ScoreMap of(Result result, ResultArray array) {
        return of(result, array.name());
    }

    static ScoreMap of(Result result, String array) {
        ArraySource arrays = result.contents().arrays();
        return new ScoreMap(arrays.floats(array), arrays.shape(array));
    }

    public int[] shape() {
        return shape.clone();
    }

    /** All values, the last axis running fastest. For a time course, one for each time. */
    public float[] values() {
        return values.clone();
    }

    /** A map with two axes, such as [training times][test times]. */
    public float[][] matrix() {
        if (shape.length != 2) {
            throw new InputProblem(
                    "This map has the shape %s, and is no matrix.", "Use values().", Arrays.toString(shape));
        }
        var rows = new float[shape[0]][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * shape[1], (row + 1) * shape[1]));
        return rows;
    }
}
