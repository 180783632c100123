/** The only code that touches the incubating Vector API. Each routine has a scalar twin. */
@NullMarked
package org.neurolane.internal.kernels.simd;

import org.jspecify.annotations.NullMarked;
