/** Double-precision linear algebra that is not hot enough for a kernel. */
@NullMarked
package org.neurolane.internal.engine.algebra;

import org.jspecify.annotations.NullMarked;
