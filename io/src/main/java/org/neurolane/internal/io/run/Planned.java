package org.neurolane.internal.io.run;

import java.nio.file.Path;
import java.util.function.Function;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Resources;

/** A task with the resources that it was set up for. Closing it frees its scratch files. */
public record Planned(Task task, Resources resources, SpillingStorage storage) implements AutoCloseable {
    /** Plans within the budget: a job whose threads would not fit is planned again with fewer. */
    public static Planned of(Function<Resources, Task> planner, Resources limits, Path scratch, Notices notices) {
        Planned first = once(planner, limits, scratch);
        int threads;
        try {
            threads = first.fittingThreads();
        } catch (BadInputException refusal) {
            first.close();
            throw refusal;
        }
        if (threads == limits.threads()) {
            return first;
        }
        first.close();
        notices.note(Text.format(
                "The memory budget of %s feeds %s of %d. A larger --memory would use them all.",
                Units.bytes(limits.memory()), Text.count(threads, "thread"), limits.threads()));
        return once(planner, limits.withThreads(threads), scratch);
    }

    private static Planned once(Function<Resources, Task> planner, Resources limits, Path scratch) {
        var storage = new SpillingStorage(limits.memory(), scratch);
        Resources resources = limits.withStorage(storage);
        try {
            return new Planned(planner.apply(resources), resources, storage);
        } catch (RuntimeException | Error failure) {
            storage.close();
            throw failure;
        }
    }

    private int fittingThreads() {
        return task instanceof Task.Tiled tiled
                ? Budget.threads(tiled.job().estimate(), resources.memory(), resources.threads())
                : resources.threads();
    }

    @Override
    public void close() {
        storage.close();
    }
}
