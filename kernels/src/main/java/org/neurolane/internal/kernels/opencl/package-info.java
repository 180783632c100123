/** The backend for OpenCL devices, and the choice of one. */
@NullMarked
package org.neurolane.internal.kernels.opencl;

import org.jspecify.annotations.NullMarked;
