/** Filtering, Fourier transforms and ICA on the CPU, with the scalar twins of their inner loops. */
@NullMarked
package org.neurolane.internal.kernels.cpu.signals;

import org.jspecify.annotations.NullMarked;
