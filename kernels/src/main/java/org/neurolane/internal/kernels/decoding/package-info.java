/** The kernels of the decoding loop: fit many lanes, and score them at many times. */
@NullMarked
package org.neurolane.internal.kernels.decoding;

import org.jspecify.annotations.NullMarked;
