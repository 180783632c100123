package org.neurolane.internal.io.present.export;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a table with a header, in which a spreadsheet takes no text for a formula. */
public final class CsvWriter implements Closeable {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final CSVPrinter printer;

    /** Closing this writer closes {@code out}, if that can be closed. */
    public CsvWriter(Appendable out, List<String> header) throws IOException {
        printer = new CSVPrinter(out, FORMAT);
        row(header);
    }

    /** Starts a UTF-8 file. */
    public static CsvWriter create(Path file, List<String> header) throws IOException {
        return new CsvWriter(Files.newBufferedWriter(file), header);
    }

    /** Writes one row. Numbers keep every digit; anything else is text. */
    public void row(List<?> cells) throws IOException {
        for (Object cell : cells) {
            printer.print(cell instanceof Number number ? digits(number) : text(cell.toString()));
        }
        printer.println();
    }

    /** R, pandas and MATLAB all read {@code Inf} and {@code NaN}. */
    private static String digits(Number number) {
        return number.toString().replace("Infinity", "Inf");
    }

    /** Quotes alone do not stop a spreadsheet from running a formula; a leading apostrophe does. */
    private static String text(String cell) {
        return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
    }

    @Override
    public void close() throws IOException {
        printer.close(true);
    }
}
