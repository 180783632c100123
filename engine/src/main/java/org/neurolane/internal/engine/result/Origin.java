package org.neurolane.internal.engine.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;

/**
 * What made a result.
 *
 * @param records the settings, the input and the backend as they are stored, for people to read
 */
public record Origin(String program, List<String> command, List<Input> inputs, Map<String, Description> records) {
    /** A file that was read. */
    public record Input(String path, String checksum) {}

    Origin(Description facts) {
        this(
                facts.text("program"),
                facts.texts("command"),
                Each.map(facts.children("inputs"), input -> new Input(input.text("path"), input.text("checksum"))),
                new LinkedHashMap<>());
        Stream.of("settings", "input", "backend").forEach(part -> records.put(part, facts.child(part)));
    }
}
