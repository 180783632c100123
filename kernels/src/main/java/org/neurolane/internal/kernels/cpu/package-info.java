/** The batched algorithms on the CPU, written once over primitives that have a scalar and a SIMD twin. */
@NullMarked
package org.neurolane.internal.kernels.cpu;

import org.jspecify.annotations.NullMarked;
