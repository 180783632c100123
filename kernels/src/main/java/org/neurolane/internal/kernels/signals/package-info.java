/** The contracts of the filtering, Fourier and ICA kernels. */
@NullMarked
package org.neurolane.internal.kernels.signals;

import org.jspecify.annotations.NullMarked;
