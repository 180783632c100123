package org.neurolane.internal.io.present.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    private static String line(Object... cells) throws IOException {
        var text = new StringBuilder();
        try (var csv = new CsvWriter(text, List.of("header"))) {
            csv.row(List.of(cells));
        }
        return text.substring("header\n".length(), text.length() - 1);
    }

    @Test
    void formulasStayText() throws IOException {
        assertThat(line("=1+1", "+a", "-a", "@a", " =a")).isEqualTo("'=1+1,'+a,'-a,'@a,' =a");
    }

    @Test
    void numbersAndNumericLabelsAreUntouched() throws IOException {
        assertThat(line(-0.5, 0.1f, 3, "-1", Double.NaN, Double.NEGATIVE_INFINITY))
                .isEqualTo("-0.5,0.1,3,-1,NaN,-Inf");
    }

    @Test
    void separatorsAndQuotesAreQuoted() throws IOException {
        assertThat(line("a,b", "say \"hi\"")).isEqualTo("\"a,b\",\"say \"\"hi\"\"\"");
    }
}
