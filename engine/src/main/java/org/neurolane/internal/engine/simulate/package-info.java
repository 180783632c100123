/** Data with a known effect. */
@NullMarked
package org.neurolane.internal.engine.simulate;

import org.jspecify.annotations.NullMarked;
