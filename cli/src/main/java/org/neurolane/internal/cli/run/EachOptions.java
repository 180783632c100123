package org.neurolane.internal.cli.run;

import picocli.CommandLine.Option;

/** Treats the inputs as subjects. */
public final class EachOptions {
    @Option(
            names = "--each",
            description = "Analyse each input, or each subject of a BIDS folder, on its own, into DIR/<name>/.")
    boolean each;
}
