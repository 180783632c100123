/** Running work: threads, seeds, tiles and progress. */
@NullMarked
package org.neurolane.internal.engine.run;

import org.jspecify.annotations.NullMarked;
