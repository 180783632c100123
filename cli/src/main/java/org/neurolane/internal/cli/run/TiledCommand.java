package org.neurolane.internal.cli.run;

import org.neurolane.internal.engine.tiles.Assembly;

/** An analysis that is cut into tiles, and so has checkpoints and shards. */
public interface TiledCommand extends AnalysisCommand {
    /** How it ends. {@code merge} asks for this too. */
    Assembly assembly();
}
