/** Bytes and arrays in files (NumPy's and MATLAB's), read on demand. */
@NullMarked
package org.neurolane.internal.io.read.array;

import org.jspecify.annotations.NullMarked;
