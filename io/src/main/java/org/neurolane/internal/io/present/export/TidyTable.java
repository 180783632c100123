package org.neurolane.internal.io.present.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Result;

/**
 * Arrays with the same axes as one tidy table: a row for each cell, with a column for each axis and each array.
 *
 * @param axes a word for each axis of the arrays, which {@link AxisLabels} knows
 * @param arrays their names, in which {@code *} stands for each metric in turn
 */
public record TidyTable(String name, List<String> axes, List<String> arrays) {
    private static final int PIECE = 1 << 20;

    public boolean isNull() {
        return name.startsWith("null");
    }

    private boolean hasMetrics() {
        return arrays.getFirst().contains("*");
    }

    private List<String> metrics(Result result) {
        return hasMetrics()
                ? result.description().texts("metrics").stream()
                        .filter(metric -> !present(result, metric).isEmpty())
                        .toList()
                : List.of("");
    }

    private List<String> present(Result result, String metric) {
        return arrays.stream()
                .map(array -> array.replace("*", metric))
                .filter(result.arrays()::has)
                .toList();
    }

    /** The names of its arrays in this result. */
    List<String> stored(Result result) {
        return metrics(result).stream()
                .flatMap(metric -> present(result, metric).stream())
                .toList();
    }

    public long rows(Result result) {
        return metrics(result).size()
                * cells(result.arrays().shape(stored(result).getFirst()));
    }

    static long cells(int[] shape) {
        return Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    }

    public List<String> header(Result result) {
        List<String> header = new ArrayList<>(hasMetrics() ? List.of("metric") : List.of());
        labels(result).forEach(axis -> header.addAll(axis.columns()));
        columns(result).forEach(array -> header.add(Tables.column(array)));
        return header;
    }

    private List<String> columns(Result result) {
        List<String> metrics = metrics(result);
        return arrays.stream()
                .filter(array ->
                        metrics.stream().anyMatch(metric -> result.arrays().has(array.replace("*", metric))))
                .toList();
    }

    private List<AxisLabels> labels(Result result) {
        int[] shape = result.arrays().shape(stored(result).getFirst());
        return IntStream.range(0, shape.length)
                .mapToObj(axis -> AxisLabels.of(result, axes.get(axis), shape[axis]))
                .toList();
    }

    public void write(Result result, Path file) throws IOException {
        try (var csv = CsvWriter.create(file, header(result))) {
            for (String metric : metrics(result)) {
                write(result, metric, csv);
            }
        }
    }

    private void write(Result result, String metric, CsvWriter csv) throws IOException {
        List<AxisLabels> labels = labels(result);
        List<String> names = columns(result).stream()
                .map(array -> array.replace("*", metric))
                .toList();
        int[] shape = result.arrays().shape(stored(result).getFirst());
        long cells = cells(shape);
        int[] index = new int[shape.length];
        for (long first = 0; first < cells; first += PIECE) {
            int count = (int) Math.min(PIECE, cells - first);
            List<IntFunction<Object>> pieces = new ArrayList<>();
            for (String array : names) {
                pieces.add(piece(result.arrays(), array, first, count, count == cells));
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
