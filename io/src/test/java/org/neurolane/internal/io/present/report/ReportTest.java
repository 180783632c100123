package org.neurolane.internal.io.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.figure.FigureOptions;
import org.neurolane.internal.io.present.figure.Figures;
import org.neurolane.internal.io.present.figure.SampleResults;

class ReportTest {
    static Stream<Contents> samples() {
        return SampleResults.all(9).values().stream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("samples")
    void holdsEveryFigureAndRefersToNothingOutside(Contents result) {
        FigureOptions options = FigureOptions.defaults(true);
        String html = Report.html(Result.of(result), options);
        assertThat(html.split("<figure ", -1))
                .hasSize(Figures.of(Result.of(result), options).size() + 1);
        assertThat(html).doesNotContain(SampleResults.HOSTILE, " src=").doesNotContainPattern("href=\"(?!#|data:)");
    }

    @Test
    void aMatrixOf500By500TimesStaysSmall() {
        Contents result = SampleResults.decode(500, true, List.of("a", "b"), SampleResults.meg());
        assertThat(Report.html(Result.of(result), FigureOptions.defaults(true)).length())
                .isLessThan(3_000_000);
    }
}
