/** The few lines that sum up a result in a terminal. */
@NullMarked
package org.neurolane.internal.io.present.summary;

import org.jspecify.annotations.NullMarked;
