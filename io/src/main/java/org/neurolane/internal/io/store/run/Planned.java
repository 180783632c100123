package org.neurolane.internal.io.store.run;

import java.nio.file.Path;
import java.util.function.Function;
import org.neurolane.internal.engine.run.Resources;

/** A task with the resources that it was set up for. Closing it frees its scratch files. */
public record Planned(Task task, Resources resources, SpillingStorage storage) implements AutoCloseable {
    /** Plans with a storage that spills into {@code scratch}. */
    public static Planned of(Function<Resources, Task> planner, Resources limits, Path scratch) {
        var storage = new SpillingStorage(limits.memory(), scratch);
        Resources resources = limits.withStorage(storage);
        try {
            return new Planned(planner.apply(resources), resources, storage);
        } catch (RuntimeException | Error failure) {
            storage.close();
            throw failure;
        }
    }

    @Override
    public void close() {
        storage.close();
    }
}
