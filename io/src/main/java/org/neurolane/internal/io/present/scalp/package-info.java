/** Values at sensors as maps of the head. */
@NullMarked
package org.neurolane.internal.io.present.scalp;

import org.jspecify.annotations.NullMarked;
