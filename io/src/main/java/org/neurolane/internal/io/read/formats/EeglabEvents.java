package org.neurolane.internal.io.read.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.array.Value;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Signal;

/** EEGLAB's list of events. Latencies count samples from 1, through all epochs. */
final class EeglabEvents {
    private record Entry(double sample, String type, Map<String, String> fields) {
        double number(String field) {
            return Labels.number(fields.getOrDefault(field, "")).orElse(Double.NaN);
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    EeglabEvents(Value events) {
        for (int i = 0; events instanceof Value.Structs list && i < list.size(); i++) {
            Map<String, String> fields = new LinkedHashMap<>();
            for (String field : list.fields()) {
                fields.put(field, list.get(i, field).text().strip());
            }
            double latency = list.get(i, "latency").number();
            entries.add(new Entry(Double.isNaN(latency) ? -1 : latency - 1, fields.getOrDefault("type", ""), fields));
        }
    }

    List<Event> continuous() {
        // Where all types are numbers, EEGLAB and ERPLAB write a boundary as -99. Its duration is what was cut out.
        return Each.map(
                entries,
                entry -> entry.type.equalsIgnoreCase(Event.BOUNDARY) || entry.type.equals("-99")
                        ? Event.at(Math.ceil(entry.sample), 0, Event.BOUNDARY)
                        : Event.at(entry.sample, entry.number("duration"), entry.type)
                                .with(entry.fields));
    }

    /** Describes each epoch by its event at time zero, which is {@code zero} samples into it. */
    List<Event> trials(Signal signal, double zero, double rate) {
        Map<Integer, List<Entry>> byEpoch = entries.stream().collect(Collectors.groupingBy(entry -> {
            double epoch = entry.number("epoch");
            return (int) (Double.isNaN(epoch) ? Math.floor((entry.sample + 0.5) / signal.samples()) : epoch - 1);
        }));
        return Each.list(
                signal.trials(),
                epoch -> trial(byEpoch.getOrDefault(epoch, List.of()), (double) epoch * signal.samples() + zero, rate));
    }

    private static Event trial(List<Entry> events, double zero, double rate) {
        // Resampling leaves the event up to a sample away from zero.
        double nearest = events.stream()
                .mapToDouble(entry -> Math.abs(entry.sample - zero))
                .filter(distance -> distance < 1.001)
                .min()
                .orElse(-1);
        Set<String> types = new LinkedHashSet<>();
        Map<String, String> fields = new LinkedHashMap<>();
        for (Entry entry : events) {
            if (Math.abs(entry.sample - zero) <= nearest + 1e-6) {
                types.add(entry.type);
                entry.fields.forEach(
                        (name, value) -> fields.merge(name, value, (first, next) -> first.isEmpty() ? next : first));
            } else if (entry.sample > zero) {
                fields.putIfAbsent(
                        entry.type + ".latency", Labels.of(Math.rint((entry.sample - zero) / rate * 1e6) / 1e6));
            }
        }
        return Event.trial(String.join("/", types), fields);
    }
}
