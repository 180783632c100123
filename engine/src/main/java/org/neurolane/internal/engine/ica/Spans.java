package org.neurolane.internal.engine.ica;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.Session;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Samples;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * The implementation of {@link Session}.
 *
 * @param stretches all usable samples, labelled or not
 * @param blocks the labelled ones, which do not overlap
 */
public record Spans(
        List<Channel> channels,
        double rate,
        List<String> classes,
        List<Span> stretches,
        List<Span> blocks,
        Source source)
        implements Session {

    /** The samples. Safe to read from several threads. */
    @FunctionalInterface
    public interface Source {
        /** Returns {@code [channel * count + time]}. */
        double[] read(int source, int from, int count);
    }

    public static Spans from(Session session) {
        if (session instanceof Spans spans) {
            return spans;
        }
        throw new InputProblem("A session must come from Session.of or from a reader.", "");
    }

    public static Spans of(double[][] data, double rate, List<Session.Block> blocks) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InputProblem("The sampling rate must be positive, not %s.", "", rate);
        }
        int samples = data.length == 0 ? 0 : data[0].length;
        if (samples == 0 || Arrays.stream(data).anyMatch(channel -> channel.length != samples)) {
            throw new InputProblem(
                    "The data must be channels by samples, not empty, with all channels of one length.", "");
        }
        double[][] copy = Vectors.copy(data);
        List<Span> labelled = new ArrayList<>();
        for (Session.Block block : blocks) {
            if (!(block.duration() > 0 && block.onset() >= 0 && block.onset() * rate < samples)) {
                throw new InputProblem(
                        "The block '%s' at %s s lasts %s s.",
                        "It must start within the recording's %s s, and have a duration.",
                        block.label(),
                        block.onset(),
                        block.duration(),
                        samples / rate);
            }
            int start = (int) Math.rint(block.onset() * rate);
            int length = (int) Math.min(samples - start, Math.rint(block.duration() * rate));
            labelled.add(new Span(0, start, length, labelled.size(), block.label(), ""));
        }
        return new Spans(
                IntStream.range(0, data.length)
                        .mapToObj(channel -> Channel.named("ch" + channel))
                        .toList(),
                rate,
                Labels.sorted(blocks.stream().map(Session.Block::label).toList()),
                List.of(new Span(0, 0, samples, 0, "", "")),
                Overlaps.resolve(labelled),
                (_, from, count) -> {
                    double[] part = new double[copy.length * count];
                    for (int channel = 0; channel < copy.length; channel++) {
                        System.arraycopy(copy[channel], from, part, channel * count, count);
                    }
                    return part;
                });
    }

    public static Spans of(Trials trials) {
        Samples samples = trials.samples();
        List<Span> blocks = IntStream.range(0, trials.trialCount())
                .mapToObj(trial -> new Span(
                        trial,
                        0,
                        samples.times(),
                        trial,
                        trials.labels().get(trial),
                        trials.groups().isEmpty() ? "" : trials.groups().get(trial)))
                .toList();
        return new Spans(trials.channels(), trials.rate(), trials.classes(), blocks, blocks, (trial, from, count) -> {
            double[] whole = new double[samples.channels() * samples.times()];
            samples.read(trial, whole);
            double[] part = new double[samples.channels() * count];
            Arrays.setAll(part, i -> whole[i / count * samples.times() + from + i % count]);
            return part;
        });
    }

    /** Pools sessions, numbering their sources and blocks on from one another. Each session becomes a group. */
    public static Spans join(List<Spans> parts) {
        if (parts.isEmpty()) {
            throw new InputProblem("There are no sessions to join.", "Give at least one.");
        }
        List<Span> stretches = new ArrayList<>();
        List<Span> blocks = new ArrayList<>();
        var firstSources = new TreeMap<Integer, Source>();
        for (int i = 0, source = 0, block = 0; i < parts.size(); i++) {
            Spans part = parts.get(i);
            parts.getFirst().requireSameSensors(part, "Session " + (i + 1));
            firstSources.put(source, part.source);
            stretches.addAll(renumbered(part.stretches, source, 0, i));
            blocks.addAll(renumbered(part.blocks, source, block, i));
            source += 1 + part.stretches.stream().mapToInt(Span::source).max().orElse(0);
            block += 1 + part.blocks.stream().mapToInt(Span::block).max().orElse(0);
        }
        List<String> classes =
                parts.stream().flatMap(part -> part.classes.stream()).distinct().toList();
        return new Spans(
                parts.getFirst().channels, parts.getFirst().rate, classes, stretches, blocks, (source, from, count) -> {
                    var part = requireNonNull(firstSources.floorEntry(source));
                    return part.getValue().read(source - part.getKey(), from, count);
                });
    }

    private static List<Span> renumbered(List<Span> spans, int source, int block, int group) {
        return spans.stream()
                .map(span -> new Span(
                        source + span.source(),
                        span.start(),
                        span.length(),
                        block + span.block(),
                        span.label(),
                        Integer.toString(group + 1)))
                .toList();
    }

    /** Refuses other data that spatial filters and Fourier bins would not carry over to. */
    public void requireSameSensors(Spans other, String what) {
        if (!names().equals(other.names())) {
            throw new InputProblem(
                    what + " has the channels %s, not %s.",
                    "Use --picks to choose the same ones, in the same order.",
                    Text.list(other.names()),
                    Text.list(names()));
        }
        if (Math.abs(other.rate / rate - 1) > 1e-6) {
            throw new InputProblem(what + " is sampled at %.6g Hz, not %.6g Hz.", "Use --resample.", other.rate, rate);
        }
    }

    private List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }

    @Override
    public Spans withChannels(List<Channel> replacement) {
        if (replacement.size() != channels.size()) {
            throw new InputProblem(
                    "The session has %s, not %d.",
                    "Give one for each.", Text.count(channels.size(), "channel"), replacement.size());
        }
        return new Spans(List.copyOf(replacement), rate, classes, stretches, blocks, source);
    }
}
