/** Split-half reliability of the classes' mean responses. */
@NullMarked
package org.neurolane.internal.engine.reliability;

import org.jspecify.annotations.NullMarked;
