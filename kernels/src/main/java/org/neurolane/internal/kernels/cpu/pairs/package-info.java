/** LDA for every pair of many classes at once, from moments that the pairs share. */
@NullMarked
package org.neurolane.internal.kernels.cpu.pairs;

import org.jspecify.annotations.NullMarked;
