package org.neurolane.internal.io.read.input;

import static java.util.Objects.requireNonNull;
import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Recording;

/** A continuous run as stretches, filtered, resampled and cropped. As in MNE, projectors are applied only to trials. */
final class ContinuousRun {
    private final int index;
    private final Recording recording;
    private final Resampled reader;
    private final TreeMap<Integer, Segment> segments;
    private final int start;
    private final int end;

    ContinuousRun(int index, Recording recording, List<Channel> channels, Settings options) {
        this.index = index;
        this.recording = recording;
        reader = new Resampled(recording, recording.signal(), channels, options);
        segments = Segment.of(recording);
        int length = recording.signal().samples();
        start = !options.has(TMIN) ? 0 : (int) Math.clamp(Math.rint(options.get(TMIN) * recording.rate()), 0, length);
        end = !options.has(TMAX)
                ? length
                : (int) Math.clamp(Math.rint(options.get(TMAX) * recording.rate()) + 1, 0, length);
        if (reader.countBefore(start) >= reader.countBefore(end)) {
            throw new InputProblem(
                    "--tmin and --tmax: no sample lies there. %s runs from 0 to %s s.",
                    "", recording.file(), length / recording.rate());
        }
    }

    List<Stretch> good() {
        return between(start, end, false, "", "", -1);
    }

    List<Stretch> during(Candidate block) {
        Event event = block.event();
        int to = (int) Math.min(end, (long) event.sample() + event.length());
        return event.length() <= 1
                ? List.of()
                : between(Math.max(start, event.sample()), to, false, block.label(), block.group(), block.origin());
    }

    private List<Stretch> between(int from, int to, boolean badToo, String label, String group, int origin) {
        List<Stretch> stretches = new ArrayList<>();
        for (Segment segment : from < to
                ? segments.subMap(requireNonNull(segments.floorKey(from)), to).values()
                : List.<Segment>of()) {
            int first = reader.countBefore(Math.max(from, segment.start()));
            int length = reader.countBefore(Math.min(to, segment.end())) - first;
            if (length > 0 && (badToo || !segment.bad())) {
                Stretch.Source source =
                        (skip, count, into) -> reader.read(segment, (first + skip) * reader.step(), count, into);
                stretches.add(new Stretch(label, group, origin, index, first, length, source));
            }
        }
        return stretches;
    }

    static Runs.Whole join(List<ContinuousRun> runs, List<Candidate> candidates) {
        List<Stretch> stretches = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        long offset = 0;
        for (ContinuousRun run : runs) {
            if (run.index > 0) {
                events.add(Event.at((double) offset, 0, Event.BOUNDARY));
            }
            events.addAll(run.events(candidates, offset));
            stretches.addAll(run.between(run.start, run.end, true, "", "", -1));
            offset = stretches.stream().mapToLong(Stretch::length).sum();
            if (offset > Integer.MAX_VALUE) {
                throw new InputProblem(
                        "The runs together are longer than the limit of 2^31 samples.", "Convert them one by one.");
            }
        }
        return new Runs.Whole(stretches, events);
    }

    private List<Event> events(List<Candidate> candidates, long offset) {
        Stream<Event> labelled = candidates.stream()
                .filter(candidate -> candidate.run() == index)
                .map(candidate ->
                        Event.at(candidate.event().sample(), candidate.event().length(), candidate.label()))
                .filter(event -> event.sample() >= start);
        Stream<Event> breaks = recording.events().stream()
                .filter(event -> event.isBreak() && (long) event.sample() + event.length() >= start);
        double shift = (double) (offset - reader.countBefore(start));
        return Stream.concat(breaks, labelled)
                .filter(event -> event.sample() < end)
                .sorted(Comparator.comparingInt(Event::sample))
                .map(event -> {
                    int from = Math.max(start, event.sample());
                    double length = Math.min(end, (double) event.sample() + event.length()) - from;
                    double sample = event.isBreak()
                            ? reader.countBefore(from)
                            : Math.min(Math.rint(from / reader.step()), reader.countBefore(end) - 1);
                    return Event.at(shift + sample, length / reader.step(), event.name());
                })
                .toList();
    }
}
