/** Comparisons and timings that anyone can run on a device. */
@NullMarked
package org.neurolane.internal.kernels.opencl.check;

import org.jspecify.annotations.NullMarked;
