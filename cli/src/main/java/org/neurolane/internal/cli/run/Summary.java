package org.neurolane.internal.cli.run;

import java.io.PrintWriter;
import org.neurolane.internal.engine.result.Result;

/** Prints the few lines that sum up a result. The runner adds the warnings, the folder and the time taken. */
@FunctionalInterface
public interface Summary {
    void print(Result result, PrintWriter out);
}
