package org.neurolane.internal.io.present.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.io.present.figure.SampleResults;
import org.neurolane.internal.io.store.result.Program;

/** Opens a report in headless Chromium, where visit.js hovers, clicks and slides. */
class BrowserTest {
    private static final int TIMES = 21;
    private static final Contents RESULT =
            SampleResults.decode(TIMES, true, List.of(SampleResults.HOSTILE, "=1+1"), SampleResults.eeg());
    private static final Map<String, String> SEEN = new HashMap<>();

    @BeforeAll
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    static void visit(@TempDir Path folder) throws Exception {
        Optional<Path> chromium = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(entry -> Path.of(entry, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "Chromium is not installed.");
        Path page = folder.resolve("report.html");
        Report.write(RESULT, page);
        Files.writeString(
                page, "<script>" + Program.resource(Report.class, "visit.js") + "</script>", StandardOpenOption.APPEND);
        var command = new ProcessBuilder(
                        chromium.get().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--window-size=1200,900",
                        "--enable-logging=stderr",
                        "--user-data-dir=" + folder.resolve("profile"),
                        page.toUri().toString())
                .redirectErrorStream(true);
        command.environment().put("TMPDIR", folder.toString());
        Process browser = command.start();
        try (BufferedReader log = browser.inputReader()) {
            for (String line; !SEEN.containsKey("done") && (line = log.readLine()) != null; ) {
                assertThat(line).doesNotContain("Uncaught");
                Matcher seen = Pattern.compile("SEEN ([\\w-]+)=(.*?);").matcher(line);
                if (seen.find()) {
                    SEEN.put(seen.group(1), URLDecoder.decode(seen.group(2), StandardCharsets.UTF_8));
                }
            }
        } finally {
            List<ProcessHandle> children = browser.descendants().toList();
            children.forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly().waitFor();
        }
        assertThat(SEEN).containsKey("done").doesNotContainKey("error");
    }

    private static double value(String tip, String name) {
        String line = tip.lines()
                .filter(each -> each.startsWith(name + ": "))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(line.substring(name.length() + 2).replace('−', '-'));
    }

    private static double score(int training, int test) {
        return RESULT.arrays().floats("score_auc")[training * TIMES + test];
    }

    @Test
    void usersTextStaysText() {
        assertThat(SEEN)
                .containsEntry("heading", "Decoding: </script><b> vs =1+1")
                .containsEntry("warnings", "Class </script><b> has few trials.")
                .containsEntry("command", "neurolane decode 'my data.fif' --classes '</script><b>,=1+1'")
                .containsEntry("bold", "0")
                .containsEntry("bold-later", "0");
        assertThat(SEEN.get("confusion")).startsWith("True class </script><b>, Predicted class </script><b>");
    }

    @Test
    void nothingIsFetched() {
        assertThat(SEEN).containsEntry("requests", "0");
    }

    @Test
    void hoverShowsTheResultsValues() {
        assertThat(SEEN.get("course")).startsWith("0.300 s");
        assertThat(value(SEEN.get("course"), "AUC")).isCloseTo(score(10, 10), within(1e-4));
        assertThat(value(SEEN.get("course"), "p (cluster mass)")).isEqualTo(0.01);
        assertThat(SEEN.get("cell")).startsWith("Training time 0.200 s, Test time 0.550 s");
        assertThat(value(SEEN.get("cell"), "AUC")).isCloseTo(score(8, 15), within(1e-4));
    }

    @Test
    void aClickShowsItsRowAndColumn() {
        assertThat(SEEN).containsEntry("slices", "Training time 0.200 s, Test time 0.550 s");
        assertTraces(SEEN.get("row"), time -> score(8, time));
        assertTraces(SEEN.get("column"), time -> score(time, 15));
    }

    private static void assertTraces(String path, IntToDoubleFunction values) {
        double[] ys = Pattern.compile(" ([\\d.]+)")
                .matcher(path)
                .results()
                .mapToDouble(y -> Double.parseDouble(y.group(1)))
                .toArray();
        assertThat(ys).hasSize(TIMES);
        double slope = (ys[10] - ys[0]) / (values.applyAsDouble(10) - values.applyAsDouble(0));
        assertThat(slope).isNegative();
        for (int time = 0; time < TIMES; time++) {
            assertThat(ys[time])
                    .isCloseTo(ys[0] + slope * (values.applyAsDouble(time) - values.applyAsDouble(0)), within(0.1));
        }
    }

    @Test
    void theSliderChangesTheTime() {
        assertThat(SEEN).containsEntry("patterns-time", "−0.050 s").containsEntry("confusion-time", "−0.050 s");
        int channel = Integer.parseInt(
                SEEN.get("patterns").lines().findFirst().orElseThrow().replace("EEG", ""));
        double microvolts = 1e6 * RESULT.arrays().floats("patterns")[3 * 32 + channel];
        assertThat(value(SEEN.get("patterns"), "Pattern (µV)")).isCloseTo(microvolts, withinPercentage(0.1));
        assertThat(value(SEEN.get("confusion"), "Count"))
                .isEqualTo(RESULT.arrays().floats("confusion")[3 * 4]);
    }
}
