package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a result goes. */
public final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The result folder.")
    Path out;

    @Option(names = "--force", description = "Replace another analysis's result in --out.")
    boolean force;

    @Option(names = "--no-report", description = "Do not write report.html.")
    boolean noReport;
}
