/** An analysis cut into tiles, which threads, checkpoints and shards all deal in. */
@NullMarked
package org.neurolane.internal.engine.tiles;

import org.jspecify.annotations.NullMarked;
