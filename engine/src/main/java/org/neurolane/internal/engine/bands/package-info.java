/** Frequency contribution: the decoding loop over filtered versions of the trials. */
@NullMarked
package org.neurolane.internal.engine.bands;

import org.jspecify.annotations.NullMarked;
