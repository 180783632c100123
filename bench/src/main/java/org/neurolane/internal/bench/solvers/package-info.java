/** The linear SVM by several solvers, compared by time and by duality gap. */
@NullMarked
package org.neurolane.internal.bench.solvers;

import org.jspecify.annotations.NullMarked;
