/** Picks the CPU's implementation, and gets it compiled. */
@NullMarked
package org.neurolane.internal.kernels.provider;

import org.jspecify.annotations.NullMarked;
