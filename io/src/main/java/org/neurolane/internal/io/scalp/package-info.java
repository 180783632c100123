/** Values at sensors as maps of the head. */
@NullMarked
package org.neurolane.internal.io.scalp;

import org.jspecify.annotations.NullMarked;
