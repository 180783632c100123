/** Models that are trained once, stored, and applied to other trials. */
@NullMarked
package org.neurolane.internal.engine.saved;

import org.jspecify.annotations.NullMarked;
