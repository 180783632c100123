/** Steps that are fitted on the training trials of each fold. */
@NullMarked
package org.neurolane.internal.engine.preprocess;

import org.jspecify.annotations.NullMarked;
