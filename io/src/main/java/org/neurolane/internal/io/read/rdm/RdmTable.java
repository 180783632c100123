package org.neurolane.internal.io.read.rdm;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.rsa.ModelRdm;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.read.table.CsvTable;

/**
 * A model RDM as a table of text, with class names above the columns, before the rows, both or neither. Names may be
 * numbers, so the table's shape tells where they are.
 */
final class RdmTable {
    private final Bytes file;
    private final List<List<String>> rows;
    private final int width;

    RdmTable(Bytes file, Sources sources) {
        this.file = file;
        List<List<String>> cells = CsvTable.cells(file, sources);
        if (cells.stream().allMatch(row -> row.size() == 1)) {
            // numpy.savetxt and MATLAB's save -ascii part their numbers by spaces.
            cells = Each.map(cells, row -> List.of(row.getFirst().split("\\s+", -1)));
        }
        int top = 0;
        while (top + 3 < cells.size() && filled(cells.get(top)) == 1) {
            top++;
        }
        rows = cells.subList(top, cells.size());
        width = rows.stream().mapToInt(RdmTable::length).max().orElseThrow();
    }

    private static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Without the empty cells that a spreadsheet adds. */
    private static int length(List<String> row) {
        return IntStream.range(0, row.size())
                        .filter(i -> !row.get(i).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
    }

    private String cell(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    ModelRdm model(String name) {
        List<String> above = Each.list(width, column -> label(cell(0, column)));
        List<String> before = Each.list(rows.size(), row -> label(cell(row, 0)));
        boolean wordsAbove = above.stream().skip(1).anyMatch(RdmTable::isWord);
        boolean wordsBefore = before.stream().skip(1).anyMatch(RdmTable::isWord);
        // R leaves out the corner.
        boolean shifted = width > 1
                && length(rows.getFirst()) == width - 1
                && rows.size() == width
                && Set.copyOf(above.subList(0, width - 1)).equals(Set.copyOf(before.subList(1, width)));
        boolean numbered = rows.size() == width && hasCorner(above);
        boolean header =
                wordsAbove || shifted || numbered || (rows.size() == width + 1 && !wordsBefore && areNames(above));
        boolean index = wordsBefore
                || shifted
                || numbered
                || (header ? cell(0, 0).isEmpty() : width == rows.size() + 1 && areNames(before));
        int top = header ? 1 : 0;
        int left = index ? 1 : 0;
        List<String> columnNames =
                !header ? List.of() : shifted ? above.subList(0, width - 1) : above.subList(left, width);
        List<String> rowNames = index ? before.subList(top, rows.size()) : List.of();
        int[] order = columnOrder(rowNames, columnNames, width - left);
        var matrix = new double[rows.size() - top][];
        Arrays.setAll(
                matrix,
                row -> Arrays.stream(order)
                        .mapToDouble(column -> number(top + row, left + column))
                        .toArray());
        boolean counted = header && isCounter(rowNames) && !isCounter(columnNames);
        return new ModelRdm(name, file.file().toString(), index && !counted ? rowNames : columnNames, matrix);
    }

    /** A blank corner is a blank diagonal if the next cell of the diagonal is blank too. */
    private boolean hasCorner(List<String> above) {
        return width > 1
                && (isWord(above.getFirst())
                        || (cell(0, 0).isEmpty() && !cell(1, 1).isEmpty()));
    }

    private static boolean areNames(List<String> cells) {
        return Set.copyOf(cells).size() == cells.size()
                && cells.stream().allMatch(cell -> cell.matches("-?\\d+") || isWord(cell));
    }

    /** The index that pandas or R writes for rows without names. */
    private static boolean isCounter(List<String> names) {
        return !names.isEmpty()
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(start -> IntStream.range(0, names.size())
                                .allMatch(i -> names.get(i).equals(String.valueOf(start + i))));
    }

    /** For each row, the column of the same name. */
    private int[] columnOrder(List<String> rowNames, List<String> columnNames, int columns) {
        if (rowNames.size() == columns && columnNames.size() == columns) {
            if (Set.copyOf(rowNames).equals(Set.copyOf(columnNames))) {
                return Each.ints(rowNames, columnNames::indexOf);
            }
            if (!isCounter(rowNames) && !isCounter(columnNames)) {
                throw file.refused(
                        "names its rows (%s) and its columns (%s) differently.",
                        "Use the same class names for both.", rowNames, columnNames);
            }
        }
        return Each.index(columns);
    }

    private double number(int row, int column) {
        String cell = cell(row, column);
        if (isWord(cell)) {
            throw file.refused(
                    "has '%s' in row %d, column %d, where a dissimilarity belongs.",
                    "Give a number, or NaN.", cell, row + 1, column + 1);
        }
        return Labels.number(cell.replace(',', '.')).orElse(Double.NaN);
    }

    /** As the readers spell labels: 1.0 is 1. */
    private static String label(String cell) {
        return cell.matches("-?\\d+[.,]0+") ? cell.replaceAll("[.,]0+", "") : cell;
    }

    private static boolean isWord(String cell) {
        return !cell.isEmpty() && Labels.number(cell.replace(',', '.')).isEmpty();
    }
}
