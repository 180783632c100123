/** Filtering, Fourier transforms and ICA on the CPU. */
@NullMarked
package org.neurolane.internal.kernels.cpu.signals;

import org.jspecify.annotations.NullMarked;
