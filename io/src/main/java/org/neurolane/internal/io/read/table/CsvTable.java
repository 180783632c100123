package org.neurolane.internal.io.read.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.read.source.TextFile;

/** Reads CSV and TSV, whatever the encoding, separator, decimal mark and clutter around the table. */
public final class CsvTable {
    private static final int MAX_BYTES = 64 << 20;
    private static final Pattern MISSING = Pattern.compile("(?i:#?n/a|nan)|NA|<NA>|NULL");
    private static final Pattern PADDING =
            Pattern.compile("^[\\h\\s\\u200B\\x1A]+|(?<![\\h\\s])[\\h\\s\\u200B\\x1A]+$");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");

    private record Row(long line, List<String> cells) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private final Bytes file;
    private final char separator;
    private final List<Row> rows;

    private CsvTable(Bytes file, char separator, List<Row> rows) {
        this.file = file;
        this.separator = separator;
        this.rows = rows;
    }

    /** Columns of a file without a header are named 1, 2, and so on. */
    public static Table read(Bytes file, Sources sources) {
        return parse(file, sources, "a table with one row for each trial").table();
    }

    /** The cells row by row, for a matrix whose layout the caller works out. A missing value is empty. */
    public static List<List<String>> cells(Bytes file, Sources sources) {
        return Each.map(parse(file, sources, "a matrix").rows, row -> Each.list(row.cells.size(), i -> cell(row, i)));
    }

    private static CsvTable parse(Bytes file, Sources sources, String expected) {
        if (file.size() > MAX_BYTES) {
            throw file.refused("is larger than the limit of 64 MB for a table.", "Check that it is the right file.");
        }
        String text =
                Normalizer.normalize(TextFile.read(file), Normalizer.Form.NFC).replace('\u2212', '-');
        if (text.indexOf(0) >= 0 || text.startsWith("PK\3\4")) {
            throw file.refused("is not a table of text.", "Save it as CSV or TSV.");
        }
        checkCodePage(file, sources);
        char separator = text.matches("(?s)sep=.\\R.*") ? text.charAt(4) : separator(text);
        List<Row> rows = rows(file, text, separator);
        if (rows.isEmpty()) {
            throw file.refused("is empty.", "Give %s.", expected);
        }
        return new CsvTable(file, separator, rows);
    }

    /** A code page can only be guessed, and a mixture would make two labels of one. */
    private static void checkCodePage(Bytes file, Sources sources) {
        String asUtf8 = file.text(0, file.size(), StandardCharsets.UTF_8);
        int invalid = asUtf8.indexOf('\uFFFD');
        if (invalid < 0
                || asUtf8.indexOf(0) >= 0
                || file.head(Math.toIntExact(file.size())).contains("\357\277\275")) {
            return;
        }
        long line = asUtf8.substring(0, invalid + 1).lines().count();
        if (asUtf8.chars().anyMatch(letter -> letter > 0x7F && letter != '\uFFFD')) {
            throw file.refused(
                    "is neither UTF-8 nor Western European text, from line %s on.", "Save it as UTF-8.", line);
        }
        sources.warn(file.file() + " is not UTF-8, and was read as Windows-1252. If line " + line
                + " comes out wrong, save it as UTF-8.");
    }

    /** The first of tab, semicolon and comma that most lines hold. A lone column may hold decimal commas. */
    private static char separator(String text) {
        List<String> lines = text.replaceAll("\"[^\"]*+\"", "q")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(200)
                .toList();
        for (char candidate : "\t;,".toCharArray()) {
            if (2 * lines.stream().filter(line -> line.indexOf(candidate) >= 0).count() > lines.size()) {
                boolean oneColumn = candidate == ','
                        && lines.stream()
                                .allMatch(line -> line.indexOf(',') < 0
                                        || DECIMAL_COMMA.matcher(line.strip()).matches())
                        && lines.getFirst().indexOf(',') < 0;
                return oneColumn ? ';' : candidate;
            }
        }
        return ';';
    }

    private static List<Row> rows(Bytes file, String text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                var row = new Row(
                        parser.getCurrentLineNumber(),
                        Each.map(record.toList(), cell -> PADDING.matcher(cell).replaceAll("")));
                boolean remark = row.cells.getFirst().startsWith("# ")
                        || (row.line == 1 && row.cells.getFirst().startsWith("sep="));
                if (row.filled() > 0 && !remark) {
                    rows.add(row);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.refused(
                    "has a quotation mark that is never closed, after line %s.",
                    "Close or remove it.", rows.isEmpty() ? 0 : rows.getLast().line);
        }
        return rows;
    }

    private Table table() {
        // A title fills one cell, where the table's rows fill several.
        boolean wide = 2 * rows.stream().filter(row -> row.filled() > 1).count() > rows.size();
        int top = 0;
        while (wide ? rows.get(top).filled() == 1 && !isIndexHeader(rows.get(top)) : isTitleOverColumn(top)) {
            top++;
        }
        Row first = rows.get(top);
        List<Row> rest = rows.subList(top + 1, rows.size());
        boolean header = isHeader(first, rest);
        List<Row> body =
                header ? Each.filter(rest, row -> !row.cells.equals(first.cells)) : rows.subList(top, rows.size());
        for (Row row : body) {
            if (row.cells.stream().skip(first.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
                String wayOut = "Put quotation marks around values that hold a separator.";
                throw file.refused(
                        "has %d values on line %d, but %s.",
                        wayOut, row.cells.size(), row.line, Text.count(first.cells.size(), "column"));
            }
        }
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (int i = 0; i < first.cells.size(); i++) {
            String name = header ? first.cells.get(i) : String.valueOf(i + 1);
            int index = i;
            List<String> values = NumberColumn.respelled(Each.map(body, row -> cell(row, index)), separator);
            boolean clutter = name.isEmpty() || (!header && values.stream().allMatch(String::isEmpty));
            if (!clutter && columns.put(name, values) != null) {
                throw file.refused("has two columns named '%s'.", "Rename one.", name);
            }
        }
        return new Table(file.file(), columns);
    }

    /** Over a lone column, a title is known by its several words, and by the header that follows it. */
    private boolean isTitleOverColumn(int top) {
        return top < 3
                && top + 2 < rows.size()
                && rows.get(top).cells.getFirst().contains(" ")
                && looksLikeName(rows.get(top + 1), rows.subList(top + 2, rows.size()), 0)
                && looksLikeName(rows.get(top), rows.subList(top + 2, rows.size()), 0);
    }

    /** A word that its column never repeats, above numbers or repeated words. */
    private static boolean looksLikeName(Row row, List<Row> rest, int column) {
        List<String> below = rest.stream()
                .map(other -> cell(other, column))
                .filter(value -> !value.isEmpty())
                .toList();
        return !looksLikeData(row, rest, column)
                && !below.isEmpty()
                && (column == 0 || !row.cells.get(column).isEmpty())
                && (below.stream().allMatch(NumberColumn::isNumber)
                        || 2 * Set.copyOf(below).size() <= below.size());
    }

    private static boolean looksLikeData(Row row, List<Row> rest, int column) {
        String cell = row.cells.get(column);
        return NumberColumn.isNumber(cell)
                || MISSING.matcher(cell).matches()
                || (!cell.isEmpty()
                        && rest.stream().anyMatch(other -> cell(other, column).equals(cell)));
    }

    /** pandas and R leave the name of their index column empty. */
    private static boolean isIndexHeader(Row row) {
        return row.cells.size() == 2 && row.cells.getFirst().isEmpty();
    }

    /** A header has a cell that looks like a name, or none that looks like data. */
    private static boolean isHeader(Row first, List<Row> rest) {
        // Joined files repeat their header. Without numbers, that cannot be told from a repeated label.
        List<Row> unlike = Each.filter(rest, row -> !row.cells.equals(first.cells));
        boolean hasNumbers =
                !unlike.isEmpty() && unlike.getFirst().cells.stream().anyMatch(NumberColumn::isNumber);
        List<Row> others = hasNumbers ? unlike : rest;
        return IntStream.range(0, first.cells.size()).anyMatch(column -> looksLikeName(first, others, column))
                || IntStream.range(0, first.cells.size()).noneMatch(column -> looksLikeData(first, others, column));
    }

    private static String cell(Row row, int index) {
        String cell = index < row.cells.size() ? row.cells.get(index) : "";
        return MISSING.matcher(cell).matches() ? "" : cell;
    }
}
