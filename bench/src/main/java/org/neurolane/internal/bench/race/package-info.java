/** Whole runs of {@code decode} beside peers, on the same data, folds and shuffles. */
@NullMarked
package org.neurolane.internal.bench.race;

import org.jspecify.annotations.NullMarked;
