package org.neurolane.io;

import java.nio.file.Path;
import org.neurolane.Epochs;
import org.neurolane.internal.engine.settings.InputSettings;
import org.neurolane.internal.engine.settings.Settings;

/**
 * Reads FIF, EEGLAB, FieldTrip, BrainVision, EDF, BDF, MATLAB and NumPy files. The format is found by content.
 *
 * {@snippet :
 * Epochs stored = Recordings.readEpochs(Path.of("sub-01-epo.fif"));
 * Epochs cut = Recordings.reader().filter(0.1, 30).epoch(-0.2, 0.8).read(Path.of("sub-01.vhdr"));
 * }
 */
public final class Recordings {
    private Recordings() {}

    /**
     * Reads a file's trials, with its good EEG, MEG and intracranial channels, labelled by their events.
     *
     * @throws org.neurolane.BadInputException if the file is missing, damaged, or holds no labelled trials
     */
    public static Epochs readEpochs(Path file) {
        return reader().read(file);
    }

    /** A reader with the defaults of {@link #readEpochs}. */
    public static EpochsReader reader() {
        return new EpochsReader(
                Settings.of(InputSettings.ALL),
                warning -> System.getLogger("org.neurolane").log(System.Logger.Level.WARNING, warning));
    }
}
