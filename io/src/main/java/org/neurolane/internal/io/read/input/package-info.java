/** From files to labelled trials: formats, events, channels, epochs and their preparation. */
@NullMarked
package org.neurolane.internal.io.read.input;

import org.jspecify.annotations.NullMarked;
