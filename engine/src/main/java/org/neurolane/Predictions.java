package org.neurolane;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Predicted;

/** What a {@link TrainedModel} says of some trials. Immutable. */
public final class Predictions {
    private final Predicted result;

    Predictions(Predicted result) {
        this.result = result;
    }

    /** [trials][times]: the predicted classes. Refused for regression. */
    public String[][] labels() {
        List<String> classes = result.classes();
        int[] predicted = result.ints(PREDICTED);
        int times = result.shape(PREDICTED)[1];
        var labels = new String[predicted.length / times][times];
        for (int i = 0; i < predicted.length; i++) {
            labels[i / times][i % times] = classes.get(predicted[i]);
        }
        return labels;
    }

    /**
     * [trials][times]: the predicted numbers, or decision values that are positive for the second class. With more
     * classes, a last axis holds each class's score.
     */
    public ScoreMap decisions() {
        int[] shape = result.shape(DECISIONS);
        return new ScoreMap(result.floats(DECISIONS), Arrays.copyOfRange(shape, 1, shape.length));
    }

    /** The time course of one of the training's metrics. Refused if the trials' labels allowed none. */
    public float[] score(Metric metric) {
        return result.floats(SCORE.of(Text.spelling(metric)));
    }

    public List<String> warnings() {
        return result.warnings();
    }
}
