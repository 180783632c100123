package org.neurolane.internal.io.read.input;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.store.run.Reading;

/**
 * The trials that the input options select.
 *
 * @param reading the files read, the {@code input} of result.json, and warnings
 */
public record Input(Trials trials, Reading reading) {
    /** Reads and joins one subject's runs. */
    public static Input read(List<Path> files, Settings options, Target target, Storage storage) {
        try (Runs runs = Runs.open(files, options)) {
            Trials trials = runs.trials(target, storage);
            return new Input(trials, runs.reading());
        }
    }
}
