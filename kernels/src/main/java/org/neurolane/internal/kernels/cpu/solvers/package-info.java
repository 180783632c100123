/** The batched solvers. docs/methods.md derives them. */
@NullMarked
package org.neurolane.internal.kernels.cpu.solvers;

import org.jspecify.annotations.NullMarked;
