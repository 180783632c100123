package org.neurolane.internal.io.present.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.store.file.Transfers;

/** The table of {@code predict}: a row for each trial and time. */
public final class PredictionCsv {
    public static final String NAME = "predictions.csv";

    private PredictionCsv() {}

    public static void write(Result result, Path file) {
        ArraySource arrays = result.arrays();
        List<String> classes = result.description().texts("classes");
        List<String> header = new ArrayList<>(List.of("trial", "time", "label", "predicted"));
        header.addAll(
                classes.size() == 2
                        ? List.of("decision")
                        : classes.stream().map(name -> "decision_" + name).toList());
        double[] times = arrays.doubles("times");
        int[] trials = arrays.ints("trials");
        List<String> labels = arrays.strings("labels");
        int each = classes.size() > 2 ? classes.size() : 1;
        float[] decisions = new float[times.length * each];
        float[] predicted = new float[times.length];
        try (var csv = CsvWriter.create(file, header)) {
            for (int trial = 0; trial < trials.length; trial++) {
                arrays.read("decisions", (long) trial * decisions.length, decisions);
                if (!classes.isEmpty()) {
                    arrays.read("predicted", (long) trial * times.length, predicted);
                }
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
