/** The open files of one reading, as bytes and as text. */
@NullMarked
package org.neurolane.internal.io.read.source;

import org.jspecify.annotations.NullMarked;
