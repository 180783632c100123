package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.io.present.report.Report;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.Shard;
import picocli.CommandLine.Option;

/** Where a result goes. */
final class OutputOptions {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The result folder. The same command again resumes a run that was stopped.")
    Path out;

    @Option(names = "--force", description = "Replace another analysis's result in --out.")
    boolean force;

    @Option(names = "--no-report", description = "Do not write report.html.")
    boolean noReport;

    Destination destination(Arguments typed, @Nullable Shard shard) {
        if (out.toString().isEmpty()) {
            throw new BadInputException("--out is empty. Name a folder.");
        }
        return new Destination(
                out,
                force,
                noReport ? null : Report::write,
                typed.withoutSwitch("--force").words(),
                null,
                shard);
    }
}
