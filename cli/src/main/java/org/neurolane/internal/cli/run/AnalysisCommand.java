package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.store.run.Task;

/** A command that writes a result folder, or one for each subject. */
public interface AnalysisCommand extends Command {
    /** Reads one subject's inputs and sets up their analysis, leaving the costly part for later. */
    interface Planner {
        Task plan(List<Path> files, Resources resources);
    }

    /** Does what all subjects share, and refuses what none of them could make right. */
    Planner planner(Settings settings);

    @Override
    default int run(Call call) {
        return new Runner(call).run(planner(call.settings()));
    }
}
