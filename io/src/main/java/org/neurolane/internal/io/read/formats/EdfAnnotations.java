package org.neurolane.internal.io.read.formats;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.source.TextFile;

/** EDF+'s time-stamped annotation lists. The first of each record says when that record starts. */
final class EdfAnnotations {
    private record Annotation(double onset, double duration, String text) {}

    private final EdfHeader header;
    private final int perRecord;
    private final double rate;
    private final List<Annotation> annotations = new ArrayList<>();

    /** The first record of each unbroken stretch, by its time. */
    private final TreeMap<Double, Integer> stretches = new TreeMap<>();

    private EdfAnnotations(EdfHeader header, int perRecord) {
        this.header = header;
        this.perRecord = perRecord;
        rate = perRecord / header.seconds();
    }

    static List<Event> read(EdfHeader header, int perRecord) {
        var reader = new EdfAnnotations(header, perRecord);
        List<EdfHeader.Track> tracks = Each.filter(header.tracks(), EdfHeader.Track::isAnnotations);
        for (int record = 0; !tracks.isEmpty() && record < header.records(); record++) {
            for (EdfHeader.Track track : tracks) {
                double start = reader.parse(record, track);
                if (track.equals(tracks.getFirst())) {
                    reader.place(record, start);
                }
            }
        }
        List<Event> events = new ArrayList<>();
        reader.stretches.values().stream()
                .skip(1)
                .forEach(record -> events.add(Event.at((double) record * perRecord, 0, Event.BOUNDARY)));
        reader.annotations.forEach(annotation -> events.add(
                Event.at(reader.sample(annotation.onset), annotation.duration * reader.rate, annotation.text)));
        return events;
    }

    /** Collects one record's annotations, and returns its time, or NaN. */
    private double parse(int record, EdfHeader.Track track) {
        long bytes = (long) track.samples() * header.element().bytes();
        String lists = header.data().text(header.position(record, track), bytes, StandardCharsets.ISO_8859_1);
        double start = Double.NaN;
        for (String list : lists.split("\0+", -1)) {
            if (list.isBlank() && list.indexOf('\24') < 0) {
                continue;
            }
            String[] parts = list.split("\24", -1);
            String[] timing = parts[0].split("\25", -1);
            OptionalDouble onset = Labels.number(timing[0]);
            OptionalDouble duration =
                    timing.length > 1 && !timing[1].isEmpty() ? Labels.number(timing[1]) : OptionalDouble.of(0);
            if (onset.isEmpty() || duration.isEmpty() || parts.length < 2) {
                throw header.data().damaged("the annotations of record " + record + " are broken");
            }
            if (Double.isNaN(start) && parts[1].isEmpty()) {
                start = onset.getAsDouble();
            }
            for (int i = 1; i < parts.length; i++) {
                String text = TextFile.decode(StandardCharsets.ISO_8859_1.encode(parts[i]))
                        .strip();
                if (!text.isEmpty()) {
                    annotations.add(new Annotation(onset.getAsDouble(), duration.getAsDouble(), text));
                }
            }
        }
        return start;
    }

    private void place(int record, double start) {
        var last = stretches.lastEntry();
        if (last == null) {
            stretches.put(Double.isNaN(start) ? 0 : start, 0);
        } else if (header.format().endsWith("+D")) {
            double gap = (start - last.getKey() - (record - last.getValue()) * header.seconds()) * rate;
            if (!(gap > -0.5)) {
                throw header.data().damaged("record " + record + " has no time, or starts before the last one ends");
            } else if (gap >= 0.5) {
                stretches.put(start, record);
            }
        }
    }

    /** The stored sample at a time; negative where nothing was recorded. */
    private double sample(double time) {
        var stretch = Objects.requireNonNullElse(stretches.floorEntry(time + 0.5 / rate), stretches.firstEntry());
        var next = stretches.higherEntry(stretch.getKey());
        double sample = Math.rint((time - stretch.getKey()) * rate) + (double) stretch.getValue() * perRecord;
        return next != null && sample >= (double) next.getValue() * perRecord ? -1 : sample;
    }
}
