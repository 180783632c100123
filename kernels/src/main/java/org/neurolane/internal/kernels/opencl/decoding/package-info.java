/** The host's side of the OpenCL kernels that fit and score models. */
@NullMarked
package org.neurolane.internal.kernels.opencl.decoding;

import org.jspecify.annotations.NullMarked;
