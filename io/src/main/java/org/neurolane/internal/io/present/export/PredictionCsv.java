package org.neurolane.internal.io.present.export;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Predicted;
import org.neurolane.internal.io.store.file.Transfers;

/** The table of {@code predict}: a row for each trial and time. */
public final class PredictionCsv {
    public static final String NAME = "predictions.csv";

    private PredictionCsv() {}

    public static void write(Predicted result, Path folder) {
        Path file = folder.resolve(NAME);
        List<String> classes = result.classes();
        List<String> header = new ArrayList<>(List.of("trial", "time", "label", "predicted"));
        header.addAll(classes.size() == 2 ? List.of("decision") : Each.map(classes, name -> "decision_" + name));
        double[] times = result.doubles(TIMES);
        int[] trials = result.ints(TRIALS);
        List<String> labels = result.contents().arrays().strings(TRIAL_LABELS.name());
        int each = classes.size() > 2 ? classes.size() : 1;
        ArraySource arrays = result.contents().arrays();
        float[] decisions = new float[times.length * each];
        try (var csv = CsvWriter.create(file, header)) {
            for (int trial = 0; trial < trials.length; trial++) {
                arrays.read(DECISIONS.name(), (long) trial * decisions.length, decisions);
                float[] predicted = classes.isEmpty() ? new float[0] : result.entry(PREDICTED, trial);
                for (int time = 0; time < times.length; time++) {
                    List<Object> row = new ArrayList<>(List.of(trials[trial], times[time], labels.get(trial)));
                    if (!classes.isEmpty()) {
                        row.add(classes.get((int) predicted[time]));
                    }
                    for (int value = 0; value < each; value++) {
                        row.add(decisions[time * each + value]);
                    }
                    csv.row(row);
                }
            }
        } catch (IOException failure) {
            throw Transfers.failure("write", file, failure);
        }
    }
}
