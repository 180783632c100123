/** Neighbourhoods, clusters and the permutation test of one subject's map. */
@NullMarked
package org.neurolane.internal.engine.stats;

import org.jspecify.annotations.NullMarked;
