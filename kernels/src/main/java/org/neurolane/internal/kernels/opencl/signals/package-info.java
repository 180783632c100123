/** The host's side of the OpenCL kernels for filters and Fourier-ICA. */
@NullMarked
package org.neurolane.internal.kernels.opencl.signals;

import org.jspecify.annotations.NullMarked;
