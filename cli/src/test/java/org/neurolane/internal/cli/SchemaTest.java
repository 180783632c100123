package org.neurolane.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.Metric;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.result.Json;

class SchemaTest {
    private static Description commands() throws IOException {
        return Json.read(Cli.run("schema").assertSuccess().out()).child("commands");
    }

    static Set<String> names() {
        return Main.commands().table().keySet();
    }

    @ParameterizedTest
    @MethodSource("names")
    void holdsEveryFlagOfTheHelp(String command) throws IOException {
        List<String> shown = Pattern.compile("(?m)^ {6}--([a-z0-9-]+)")
                .matcher(Cli.run(command, "--help").assertSuccess().out())
                .results()
                .map(flag -> flag.group(1))
                .toList();
        List<Description> settings = commands().child(command).children("settings");
        assertThat(settings).hasSameSizeAs(shown);
        for (Description setting : settings) {
            assertThat(Each.concat(List.of(setting.text("key")), setting.texts("aliases")))
                    .containsAnyElementsOf(shown);
            assertThat(setting.entries()).containsKeys("type", "default", "section");
            assertThat(setting.text("help")).endsWith(".");
        }
    }

    @Test
    void tellsRangesUnitsChoicesAndWhereASettingApplies() throws IOException {
        Map<String, Description> decode = commands().child("decode").children("settings").stream()
                .collect(Collectors.toMap(setting -> setting.text("key"), setting -> setting));
        assertThat(decode.get("trees").integer("default")).isEqualTo(128);
        assertThat(decode.get("trees").child("range").entries()).isEqualTo(Map.of("minimum", 1.0, "maximum", 10_000.0));
        assertThat(decode.get("trees").texts("applies")).containsExactly("with --model forest");
        assertThat(decode.get("filter").entries()).containsEntry("unit", "Hz").containsEntry("count", 2L);
        assertThat(decode.get("metric").texts("choices")).isEqualTo(Text.spellings(Metric.class));
        assertThat(decode.get("seed").flag("changes-result")).isTrue();
        assertThat(decode.get("threads").flag("changes-result")).isFalse();
    }
}
