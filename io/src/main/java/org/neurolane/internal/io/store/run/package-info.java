/** Running an analysis into a folder: locks, checkpoints, shards and scratch space. */
@NullMarked
package org.neurolane.internal.io.store.run;

import org.jspecify.annotations.NullMarked;
