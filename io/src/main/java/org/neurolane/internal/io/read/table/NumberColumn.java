package org.neurolane.internal.io.read.table;

import java.util.List;
import java.util.regex.Pattern;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;

/** Numbers as spreadsheets in different countries write them. */
final class NumberColumn {
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private NumberColumn() {}

    static boolean isNumber(String cell) {
        return Labels.number(cell.replace(',', '.')).isPresent();
    }

    /** Takes out the marks between thousands, where a value such as 1,234.5 or 1 234,5 shows which they are. */
    private static List<String> ungrouped(List<String> values) {
        for (String mark : List.of(",", "\\.", "[\\h']")) {
            String decimals = "(?!" + mark + ")[.,]\\d+";
            Pattern telling = Pattern.compile("[-+]?\\d{1,3}(" + mark + "\\d{3}){1,5}" + decimals);
            Pattern number = Pattern.compile("|[-+]?(\\d+|\\d{1,3}(" + mark + "\\d{3}){1,5})(" + decimals + ")?");
            if (values.stream().anyMatch(telling.asMatchPredicate())
                    && values.stream().allMatch(number.asMatchPredicate())) {
                return Each.map(values, value -> value.replaceAll(mark, "").replace(',', '.'));
            }
        }
        return values;
    }

    /** A column of numbers gets one spelling for each, so that 1, 1.0 and 1,0 are the same label. */
    static List<String> respelled(List<String> cells, char separator) {
        List<String> values = ungrouped(cells);
        if (!values.stream().allMatch(value -> value.isEmpty() || isNumber(value))) {
            return values;
        }
        List<String> commas = Each.filter(values, value -> value.contains(","));
        boolean points = values.stream().anyMatch(value -> value.contains("."));
        if (!commas.isEmpty()
                && (points || (separator != ';' && commas.stream().allMatch(THOUSANDS.asMatchPredicate())))) {
            // The commas may mark thousands, so the values stay text, which is refused where numbers are needed.
            return values;
        }
        return Each.map(
                values,
                value -> value.isEmpty() || value.matches("\\d{16,}")
                        ? value
                        : Labels.of(Labels.number(value.replace(',', '.')).orElseThrow()));
    }
}
