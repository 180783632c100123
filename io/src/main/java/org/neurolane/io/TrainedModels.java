package org.neurolane.io;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.TrainedModel;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.saved.SavedModel;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.FolderRun;
import org.neurolane.internal.io.store.run.Notices;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.Task;

/** Saves and loads models, in the folders that {@code train} writes and {@code predict} reads. */
public final class TrainedModels {
    private TrainedModels() {}

    /**
     * Writes a folder that is either whole or no result.
     *
     * @throws org.neurolane.BadInputException if the folder holds another result
     */
    public static void save(TrainedModel model, Path folder) {
        SavedModel saved = model.contents();
        new FolderRun(new Destination(folder, false, null, List.of(), null, null), Notices.NONE)
                .run(
                        List.of(),
                        Resources.defaults(),
                        _ -> new Task.Plain(Reading.of(List.of()), saved.contents(), saved::copyTo));
    }

    /**
     * Reads the models into memory. Input options that {@code train} recorded, such as a filter, are the reader's job:
     * {@link TrainedModel#predict} does not apply them.
     *
     * @throws org.neurolane.BadInputException if the folder holds no models, or models of a newer format
     */
    public static TrainedModel load(Path folder) {
        Contents loaded = Contents.inMemory(new SavedModel(ResultFolder.read(folder))::copyTo);
        return new TrainedModel(new SavedModel(loaded), Resources.defaults());
    }
}
