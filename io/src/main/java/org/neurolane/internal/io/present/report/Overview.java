package org.neurolane.internal.io.present.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.features.BandPower;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.figure.FigureOptions;
import org.neurolane.internal.io.present.figure.Findings;
import org.neurolane.internal.io.present.figure.Words;
import org.neurolane.internal.io.present.scalp.SensorLayout;

/** The facts at the top of a report. */
final class Overview {
    private Overview() {}

    static String title(Description description) {
        String analysis = switch (description.text("analysis")) {
            case "decode" -> "Decoding";
            case "group" -> "Group statistics";
            case "bands" -> "Frequency contribution";
            case "ica" -> "Fourier-ICA";
            case "spectral" -> "Spectral decoding";
            case "spectral-clusters" -> "Patterns across subjects";
            case "rsa" -> "Representational similarity";
            case "train" -> "Trained models";
            case "predict" -> "Prediction";
            default -> Words.capital(description.text("analysis"));
        };
        List<String> classes = description.texts("classes");
        return classes.size() == 2 ? analysis + ": " + String.join(" vs ", classes) : analysis;
    }

    static Map<String, String> facts(Result result, FigureOptions options) {
        Description description = result.description();
        Map<String, String> facts = new LinkedHashMap<>();
        List<String> subjects = description.texts("subjects");
        if (subjects.isEmpty()) {
            facts.put(
                    "Input",
                    Text.list(description.children("inputs").stream()
                            .map(input -> input.text("path"))
                            .toList()));
        }
        facts.put("Subjects", Text.list(subjects));
        facts.put("Against", Text.list(description.texts("against")));
        facts.put("Classes", classes(description));
        facts.put("Channels", channels(description));
        facts.putAll(Findings.of(result, options));
        facts.values().removeIf(String::isEmpty);
        return facts;
    }

    static String classes(Description description) {
        List<String> classes = description.texts("classes");
        List<String> counts = description.texts("counts");
        return Text.list(IntStream.range(0, classes.size())
                .mapToObj(i -> classes.get(i) + (counts.size() == classes.size() ? " (" + counts.get(i) + ")" : ""))
                .toList());
    }

    /** Such as {@code 102 magnetometers and 60 EEG channels}. */
    static String channels(Description description) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        Set<String> sensors = new HashSet<>();
        for (Channel channel : Sensors.of(description)) {
            if (!sensors.add(BandPower.sensorOf(channel))) {
                continue;
            }
            String noun = switch (channel.type()) {
                case MAG -> "magnetometer";
                case GRAD -> "gradiometer";
                case UNKNOWN -> "channel";
                default -> SensorLayout.title(channel.type()) + " channel";
            };
            counts.merge(noun, 1, Integer::sum);
        }
        return Prose.series(counts.entrySet().stream()
                .map(kind -> Text.count(kind.getValue(), kind.getKey()))
                .toList());
    }

    /** A row of the table of a group's clusters, by column. */
    static Map<String, String> cluster(Description cluster) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("Cluster", cluster.text("cluster"));
        row.put("p", Numbers.rounded(cluster.number("p"), 3));
        row.put("Significant", cluster.flag("significant") ? "yes" : "no");
        for (String axis : List.of("time", "test_time", "band")) {
            if (cluster.has(axis + "_from")) {
                row.put(
                        axis.equals("band") ? "Band (Hz)" : Words.capital(axis.replace('_', ' ')),
                        Numbers.rounded(cluster.number(axis + "_from"), 4) + " to "
                                + Numbers.rounded(cluster.number(axis + "_to"), 4));
            }
        }
        if (cluster.has("channels")) {
            row.put("Channels", Text.list(cluster.texts("channels")));
        }
        row.put("Cells", cluster.text("cells"));
        row.put("Peak", Numbers.rounded(cluster.number("peak_mean"), 3));
        row.put("Effect", Numbers.rounded(cluster.number("effect"), 3));
        row.put("Cohen's d", Numbers.rounded(cluster.number("effect_size"), 3));
        return row;
    }
}
