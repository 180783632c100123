/** Plain Java twins of the SIMD routines: the fallback, and the statement of what each routine means. */
@NullMarked
package org.neurolane.internal.kernels.scalar;

import org.jspecify.annotations.NullMarked;
