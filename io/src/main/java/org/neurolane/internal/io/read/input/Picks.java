package org.neurolane.internal.io.read.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.table.Table;

/**
 * The channels that are read from every run, matched by name.
 *
 * @param leftOut why each other channel is not
 */
record Picks(List<Channel> channels, Map<String, String> leftOut) {
    static Picks of(List<Recording> runs, List<String> entries) {
        Set<String> bad = runs.stream().flatMap(run -> run.bad().stream()).collect(Collectors.toSet());
        Recording first = runs.getFirst();
        Map<String, Channel> picked = pick(first, entries, bad);
        for (Recording run : runs.subList(1, runs.size())) {
            Map<String, Channel> other = pick(run, entries, bad);
            requireSame(first, picked, run, other);
            requireSame(run, other, first, picked);
        }
        Map<String, String> leftOut = new LinkedHashMap<>();
        for (Channel channel : first.channels()) {
            if (!picked.containsKey(channel.name())) {
                String reason = bad.contains(channel.name())
                        ? "marked bad"
                        : channel.type().isData()
                                ? "not picked"
                                : channel.type() == ChannelType.STIM
                                        ? "trigger channel"
                                        : Text.spelling(channel.type()) + " channel";
                leftOut.put(channel.name(), reason);
            }
        }
        return new Picks(List.copyOf(picked.values()), leftOut);
    }

    private static Map<String, Channel> pick(Recording run, List<String> entries, Set<String> bad) {
        Map<String, Channel> byName = new LinkedHashMap<>();
        run.channels().forEach(channel -> byName.put(channel.name(), channel));
        Map<String, Channel> picked = new LinkedHashMap<>();
        for (String entry : entries.isEmpty() ? List.of("data") : entries) {
            String word = entry.strip().toLowerCase(Locale.ROOT);
            Predicate<ChannelType> kind = byName.containsKey(entry) ? null : types(word);
            List<Channel> found = kind == null
                    ? Table.find(byName.keySet(), entry).map(byName::get).stream()
                            .toList()
                    : Each.filter(
                            run.channels(),
                            channel ->
                                    kind.test(channel.type()) && (word.equals("all") || !bad.contains(channel.name())));
            if (found.isEmpty()) {
                var types =
                        run.channels().stream().map(Channel::type).distinct().toList();
                throw new InputProblem(
                        "%s has no %s.",
                        "With --picks, give all, a type (%s) or names (%s).",
                        run.file(),
                        kind == null ? "channel '" + entry + "'" : "good " + word + " channels",
                        types,
                        byName.keySet());
            }
            found.forEach(channel -> picked.put(channel.name(), channel));
        }
        return picked;
    }

    /** The types that a word stands for, or null if it is none of ours. */
    static @Nullable Predicate<ChannelType> types(String word) {
        return switch (word) {
            case "all" -> _ -> true;
            case "data" -> ChannelType::isData;
            case "meg" -> type -> type == ChannelType.MAG || type == ChannelType.GRAD;
            default ->
                Stream.of(ChannelType.values())
                        .filter(type -> Text.spelling(type).equals(word.replace('_', '-')))
                        .findFirst()
                        .<Predicate<ChannelType>>map(named -> named::equals)
                        .orElse(null);
        };
    }

    private static void requireSame(
            Recording run, Map<String, Channel> picked, Recording other, Map<String, Channel> others) {
        for (Channel channel : picked.values()) {
            Channel twin = others.get(channel.name());
            if (twin == null) {
                String wayOut = "Choose shared channels with --picks, or add --each if they are different subjects.";
                throw new InputProblem(
                        "%s cannot be joined with %s: it lacks the channel %s.",
                        wayOut, other.file(), run.file(), channel.name());
            }
            if (!twin.unit().equals(channel.unit())) {
                String wayOut = "Save both in the same format.";
                throw new InputProblem(
                        "%s cannot be joined with %s: the unit of %s is '%s', not '%s'.",
                        wayOut, other.file(), run.file(), channel.name(), twin.unit(), channel.unit());
            }
        }
    }

    /** Where some channels are in a run. */
    static int[] indices(Recording run, List<Channel> channels) {
        Map<String, Integer> index = new HashMap<>();
        run.channels().forEach(channel -> index.put(channel.name(), index.size()));
        return Each.ints(
                channels,
                channel -> Optional.ofNullable(index.get(channel.name()))
                        .orElseThrow(() -> new InputProblem(
                                "%s lacks the channel %s, which the first run has.",
                                "Leave it out of --reject.", run.file(), channel.name())));
    }

    List<Description> describeLeftOut() {
        return Each.map(
                leftOut.entrySet(),
                entry -> new Description().put("name", entry.getKey()).put("reason", entry.getValue()));
    }
}
