package org.neurolane.internal.io.present.export;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.ArrayAxis;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Cells;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;

/** Arrays with the same axes as one tidy table: a row for each cell, with a column for each axis and each array. */
public record TidyTable(Result result, List<ResultArray> arrays) {
    private static final int PIECE = 1 << 20;

    /** Scripts for Neurolane 1.0 read these from tables of their own, so they are written that way too. */
    private static final List<ResultArray> ALSO_ALONE = List.of(FORWARD, REVERSE, TRIAL_GROUPS, PREVALENCE_UNCORRECTED);

    /** The tables of a result, the main one first. */
    public static List<TidyTable> of(Result result) {
        Map<String, List<ResultArray>> tables = new LinkedHashMap<>();
        Set<String> rest = new TreeSet<>(result.contents().arrays().names());
        result.axisLabels().forEach(array -> rest.remove(array.name()));
        List<ResultArray> alone = new ArrayList<>();
        for (ResultArray array : result.layout()) {
            List<ResultArray> stored = result.instances(array);
            if (rest.removeAll(Each.map(stored, ResultArray::name))) {
                tables.computeIfAbsent(array.table(), _ -> new ArrayList<>()).add(array);
                boolean ragged = stored.stream()
                        .anyMatch(one -> !Arrays.equals(result.shape(one), result.shape(stored.getFirst())));
                alone.addAll(ragged || ALSO_ALONE.contains(array) ? stored : List.of());
            }
        }
        rest.addAll(Each.map(alone, ResultArray::name));
        return Stream.concat(
                        tables.values().stream().map(arrays -> new TidyTable(result, arrays)),
                        rest.stream().map(name -> ofArray(result, name)))
                .toList();
    }

    /** One array as a table of its own. If nothing declares it, its axes are numbered. */
    public static TidyTable ofArray(Result result, String name) {
        List<ArrayAxis> axes = result.layout().stream()
                .filter(array -> result.instances(array).stream()
                        .anyMatch(stored -> stored.name().equals(name)))
                .findFirst()
                .map(ResultArray::axes)
                .orElse(List.of());
        return new TidyTable(result, List.of(new ResultArray(name, name, name, axes)));
    }

    public String name() {
        return arrays.getFirst().table();
    }

    public boolean isNull() {
        return arrays.getFirst().axes().contains(ArrayAxis.PERMUTATION);
    }

    private boolean hasMetrics() {
        return arrays.getFirst().name().contains("*");
    }

    private List<String> metrics() {
        return hasMetrics()
                ? Each.filter(
                        result.metrics(), metric -> arrays.stream().anyMatch(array -> result.has(array.of(metric))))
                : List.of("");
    }

    /** A model RDM's null has another length than the data's. */
    private Cells cells(String metric) {
        return result.cells(arrays.stream()
                .map(array -> array.of(metric))
                .filter(result::has)
                .findFirst()
                .orElseThrow());
    }

    public long rows() {
        return metrics().stream()
                .mapToLong(metric -> cells(cells(metric).shape()))
                .sum();
    }

    static long cells(int[] shape) {
        return Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    }

    public List<String> header() {
        List<String> header = new ArrayList<>(hasMetrics() ? List.of("metric") : List.of());
        labels(metrics().getFirst()).forEach(axis -> header.addAll(axis.columns()));
        arrays.forEach(array -> header.add(array.column()));
        return header;
    }

    private List<AxisLabels> labels(String metric) {
        Cells cells = cells(metric);
        return Each.list(
                cells.shape().length,
                axis -> cells.axes().isEmpty()
                        ? new AxisLabels(List.of("axis_" + axis), List::of)
                        : AxisLabels.of(result, cells.axes().get(axis), cells.shape()[axis]));
    }

    public void write(Path file) throws IOException {
        try (var csv = CsvWriter.create(file, header())) {
            for (String metric : metrics()) {
                write(metric, csv);
            }
        }
    }

    private void write(String metric, CsvWriter csv) throws IOException {
        List<AxisLabels> labels = labels(metric);
        int[] shape = cells(metric).shape();
        long cells = cells(shape);
        int[] index = new int[shape.length];
        for (long first = 0; first < cells; first += PIECE) {
            int count = (int) Math.min(PIECE, cells - first);
            List<IntFunction<Object>> pieces = new ArrayList<>();
            for (ResultArray array : arrays) {
                pieces.add(piece(result.contents().arrays(), array.of(metric).name(), first, count, count == cells));
            }
            for (int cell = 0; cell < count; cell++) {
                List<Object> row = new ArrayList<>(hasMetrics() ? List.of(metric) : List.of());
                for (int axis = 0; axis < index.length; axis++) {
                    row.addAll(labels.get(axis).cells().apply(index[axis]));
                }
                for (IntFunction<Object> piece : pieces) {
                    row.add(piece.apply(cell));
                }
                csv.row(row);
                advance(index, shape);
            }
        }
    }

    private static void advance(int[] index, int[] shape) {
        for (int axis = index.length - 1; axis >= 0 && ++index[axis] == shape[axis]; axis--) {
            index[axis] = 0;
        }
    }

    /** An array that is read {@code whole} keeps double precision; larger ones are stored in single precision. */
    private static IntFunction<Object> piece(ArraySource source, String array, long first, int count, boolean whole) {
        if (!source.has(array)) {
            return _ -> Double.NaN;
        }
        if (source.isText(array)) {
            List<String> texts = source.strings(array);
            return cell -> texts.get((int) first + cell);
        }
        if (!whole) {
            float[] values = new float[count];
            source.read(array, first, values);
            return cell -> values[cell];
        }
        double[] values = source.doubles(array);
        if (Arrays.stream(values).allMatch(value -> value == (int) value)) {
            return cell -> (int) values[cell];
        }
        // Printed as doubles, single-precision values would trail digits that mean nothing.
        boolean single = Arrays.stream(values).allMatch(value -> value == (float) value || Double.isNaN(value));
        return single ? cell -> (float) values[cell] : cell -> values[cell];
    }
}
