package org.neurolane.internal.cli.run;

import java.nio.file.Path;
import java.util.List;
import org.neurolane.internal.engine.run.Resources;

/** Reads one subject's inputs and sets up their analysis, leaving the costly part for later. */
@FunctionalInterface
public interface Planner<P> {
    P plan(List<Path> inputs, Resources resources);
}
