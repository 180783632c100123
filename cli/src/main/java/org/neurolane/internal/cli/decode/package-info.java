/** The flags and the summary of the decoding loop, which several commands share. */
@NullMarked
package org.neurolane.internal.cli.decode;

import org.jspecify.annotations.NullMarked;
