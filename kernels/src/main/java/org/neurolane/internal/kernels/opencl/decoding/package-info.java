/** The host's side of the OpenCL kernels that scale, fit and test whole cross-validations. */
@NullMarked
package org.neurolane.internal.kernels.opencl.decoding;

import org.jspecify.annotations.NullMarked;
