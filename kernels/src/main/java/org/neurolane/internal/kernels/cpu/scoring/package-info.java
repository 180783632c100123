/** Scores from decision values, sixteen times at once. */
@NullMarked
package org.neurolane.internal.kernels.cpu.scoring;

import org.jspecify.annotations.NullMarked;
