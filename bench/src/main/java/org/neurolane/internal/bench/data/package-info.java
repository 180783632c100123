/** The data that the benchmarks run on. */
@NullMarked
package org.neurolane.internal.bench.data;

import org.jspecify.annotations.NullMarked;
