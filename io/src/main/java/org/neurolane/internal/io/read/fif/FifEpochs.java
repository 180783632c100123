package org.neurolane.internal.io.read.fif;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.array.NdArray;
import org.neurolane.internal.io.read.recording.ArraySignal;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.JoinedSignal;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;

/** MNE's epochs: one matrix of trials × channels × times in each part of the file. */
final class FifEpochs {
    private static final int EVENTS_BLOCK = 361;
    private static final int EPOCHS_BLOCK = 373;
    private static final int OLD_EPOCHS_BLOCK = 122;
    private static final int METADATA_BLOCK = 3811;
    private static final int DESCRIPTION = 206;
    private static final int FIRST_SAMPLE = 208;
    private static final int DATA = 302;
    private static final int EVENT_LIST = 3561;

    private FifEpochs() {}

    static Optional<Block> block(Block root) {
        return root.block(EPOCHS_BLOCK).or(() -> root.block(OLD_EPOCHS_BLOCK));
    }

    static Recording read(List<Block> parts, Measurement info) {
        List<Signal> signals = new ArrayList<>();
        List<Event> trials = new ArrayList<>();
        for (Block part : parts) {
            Block epochs = block(part).orElseThrow(() -> part.file().damaged("it holds no epochs"));
            NdArray data = epochs.required(DATA, "its samples").matrix(3);
            List<Event> events = events(epochs);
            if (data.length(0) != events.size()
                    || data.length(1) != info.channels().size()
                    || (!signals.isEmpty()
                            && data.length(2) != signals.getFirst().samples())) {
                throw part.file().damaged("its " + data + " samples do not match its events, channels or other parts");
            }
            signals.add(new ArraySignal(data, 0, 1, 2, info.calibrations()));
            trials.addAll(events);
        }
        int first = block(parts.getFirst())
                .orElseThrow()
                .required(FIRST_SAMPLE, "when its epochs start")
                .integer();
        Path file = parts.getFirst().file().file();
        Signal signal = JoinedSignal.ofTrials(signals);
        return Recording.epoched(file, "FIF epochs", info.channels(), info.rate(), first / info.rate(), signal, trials);
    }

    private static List<Event> events(Block epochs) {
        Block block = epochs.block(EVENTS_BLOCK).orElseThrow(() -> epochs.file().damaged("its events are missing"));
        double[] rows = block.required(EVENT_LIST, "its events").rows(3).numbers();
        Map<String, String> nameOfCode = new HashMap<>();
        for (String pair : block.tag(DESCRIPTION).map(Tag::text).orElse("").split(";", -1)) {
            int colon = pair.lastIndexOf(':');
            if (colon > 0) {
                nameOfCode.putIfAbsent(pair.substring(colon + 1), pair.substring(0, colon));
            }
        }
        List<Map<String, String>> metadata = epochs.block(METADATA_BLOCK)
                .flatMap(found -> found.tag(DESCRIPTION))
                .map(Metadata::rows)
                .orElse(List.of());
        if (!metadata.isEmpty() && metadata.size() != rows.length / 3) {
            throw epochs.file().damaged("its metadata does not have one row for each epoch");
        }
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < rows.length / 3; i++) {
            String code = Labels.of(rows[3 * i + 2]);
            Map<String, String> fields = new LinkedHashMap<>(metadata.isEmpty() ? Map.of() : metadata.get(i));
            fields.putIfAbsent("code", code);
            fields.putIfAbsent("sample", Labels.of(rows[3 * i]));
            events.add(Event.trial(nameOfCode.getOrDefault(code, code), fields));
        }
        return events;
    }

    /** A table as a JSON list of records. A class of its own, so that files without one do not load Jackson. */
    private static final class Metadata {
        static List<Map<String, String>> rows(Tag tag) {
            List<Map<String, String>> rows = new ArrayList<>();
            try (JsonParser json = JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .createParser(tag.text())) {
                json.nextToken();
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    Map<String, String> row = new LinkedHashMap<>();
                    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                        row.put(name, value(json));
                    }
                    rows.add(row);
                }
            } catch (IOException e) {
                throw tag.data().damaged("its metadata is not valid JSON");
            }
            return rows;
        }

        private static String value(JsonParser json) throws IOException {
            JsonToken token = json.nextToken();
            if (token == JsonToken.VALUE_NUMBER_FLOAT) {
                return json.isNaN() ? "" : Labels.of(json.getDoubleValue());
            }
            json.skipChildren();
            return json.getValueAsString("");
        }
    }
}
