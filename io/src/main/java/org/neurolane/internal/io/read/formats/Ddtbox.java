package org.neurolane.internal.io.read.formats;

import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.array.Value;
import org.neurolane.internal.io.read.array.Value.Cells;
import org.neurolane.internal.io.read.array.Value.Structs;
import org.neurolane.internal.io.read.recording.ArraySignal;
import org.neurolane.internal.io.read.recording.ChannelNames;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.JoinedSignal;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.read.table.Table;

/** DDTBOX's {@code eeg_sorted_cond{run, condition}}, each times × channels × trials, and its regression targets. */
public final class Ddtbox {
    static final String TRIALS = "eeg_sorted_cond";
    private static final String TARGETS = "SVR_labels";
    private static final String OLD_TARGETS = "SVR_matrix";

    private record Cell(int run, int condition, Value content) {
        String name() {
            return "{" + run + "," + condition + "}";
        }
    }

    private Ddtbox() {}

    static Recording read(Bytes file, Value sorted, Structs variables, Settings options, Sources sources) {
        List<String> axes = !options.has(AXES)
                ? List.of("times", "channels", "trials")
                : PlainArrays.axes(file, options.all(AXES), 3);
        List<Signal> signals = new ArrayList<>();
        List<Event> trials = new ArrayList<>();
        int channels = 0;
        for (Cell cell : cells(sorted)) {
            if (!(cell.content instanceof NdArray array)
                    || array.shape().length > 3
                    || (channels > 0
                            && (array.length(axes.indexOf("channels")) != channels
                                    || array.length(axes.indexOf("times"))
                                            != signals.getFirst().samples()))) {
                throw file.refused(
                        "holds something else in cell %s than times x channels x trials of the first cell's size.",
                        "Give all cells the same times and channels.", cell.name());
            }
            channels = array.length(axes.indexOf("channels"));
            double[] gains = ArraySignal.unscaled(channels);
            signals.add(new ArraySignal(
                    array, axes.indexOf("trials"), axes.indexOf("channels"), axes.indexOf("times"), gains));
            Map<String, String> fields = new TreeMap<>(
                    Map.of("run", Labels.of(cell.run), "condition", Labels.of(cell.condition), "cell", cell.name()));
            trials.addAll(
                    Collections.nCopies(signals.getLast().trials(), Event.trial(Labels.of(cell.condition), fields)));
        }
        if (!options.has(SFREQ)) {
            PlainTiming.warnOfNoRate(file, sources);
        }
        double rate = options.find(SFREQ).orElse(1.0);
        double start = options.find(FIRST_TIME).orElse(0.0);
        List<Channel> names = ChannelNames.numbered(channels, ChannelType.EEG, "");
        List<Event> events = withTargets(trials, file, variables);
        return Recording.epoched(file.file(), "DDTBOX", names, rate, start, JoinedSignal.ofTrials(signals), events);
    }

    /** Adds the file's regression targets as fields, if they match the trials cell by cell. */
    private static List<Event> withTargets(List<Event> trials, Bytes file, Structs variables) {
        Optional<Table> targets = targets(file, variables)
                .filter(table -> table.required("cell")
                        .equals(Each.map(trials, trial -> trial.fields().getOrDefault("cell", ""))));
        return Each.list(
                trials.size(),
                i -> trials.get(i).with(targets.map(table -> table.row(i)).orElse(Map.of())));
    }

    /** The cells that are not empty, run after run. */
    private static List<Cell> cells(Value sorted) {
        Cells grid = switch (sorted) {
            case Cells cells -> cells;
            case Structs structs -> new Cells(structs.rows(), structs.count(), index -> structs.get(index, "data"));
            default -> new Cells(1, 1, _ -> sorted);
        };
        List<Cell> cells = new ArrayList<>();
        for (int run = 0; run < grid.rows(); run++) {
            for (int index = run; index < grid.count(); index += grid.rows()) {
                cells.add(new Cell(run + 1, index / grid.rows() + 1, grid.at(index)));
            }
        }
        return Each.filter(cells, cell -> !cell.content.isEmpty());
    }

    /** The regression targets in the order of the trials, if the file has any. */
    public static Optional<Table> targets(Bytes file, Structs variables) {
        if (variables.has(OLD_TARGETS)
                && !variables.has(TARGETS)
                && variables.get(OLD_TARGETS) instanceof NdArray matrix) {
            // A column for each condition, padded with NaN.
            List<String> values = matrix.texts();
            int width = matrix.length(1);
            List<String> labels = IntStream.range(0, width)
                    .boxed()
                    .flatMap(column ->
                            IntStream.range(0, matrix.length(0)).mapToObj(row -> values.get(row * width + column)))
                    .filter(value -> !value.isEmpty())
                    .toList();
            return Optional.of(
                    new Table(file.file(), Map.of("label", labels, "cell", Collections.nCopies(labels.size(), ""))));
        }
        List<String> labels = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Cell cell : cells(variables.get(TARGETS))) {
            labels.addAll(cell.content.texts());
            names.addAll(Collections.nCopies(labels.size() - names.size(), cell.name()));
        }
        return labels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Table(file.file(), new TreeMap<>(Map.of("label", labels, "cell", names))));
    }
}
