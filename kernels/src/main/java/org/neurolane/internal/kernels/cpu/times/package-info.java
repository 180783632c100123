/** Small models fitted at 16 times side by side, as the strips store them. */
@NullMarked
package org.neurolane.internal.kernels.cpu.times;

import org.jspecify.annotations.NullMarked;
