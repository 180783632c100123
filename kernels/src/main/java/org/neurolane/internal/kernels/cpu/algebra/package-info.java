/** Gram matrices and their factorisations, built on the product kernel. */
@NullMarked
package org.neurolane.internal.kernels.cpu.algebra;

import org.jspecify.annotations.NullMarked;
