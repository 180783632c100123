/** Devices, their memory and their queues. No other package touches JOCL. */
@NullMarked
package org.neurolane.internal.kernels.opencl.runtime;

import org.jspecify.annotations.NullMarked;
