/** The backend interface and the values that cross it. */
@NullMarked
package org.neurolane.internal.kernels;

import org.jspecify.annotations.NullMarked;
