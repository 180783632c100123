package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.result.Description;

/**
 * What a command read before its analysis.
 *
 * @param files every file read, companions and label tables included. A result is named by its folder.
 * @param input the {@code input} of result.json; left out if empty
 */
public record Reading(List<Path> files, Description input, List<String> warnings) {
    public static Reading of(List<Path> files) {
        return new Reading(files, new Description(), List.of());
    }
}
