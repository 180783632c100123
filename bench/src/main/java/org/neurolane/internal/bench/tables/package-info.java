/** Measurements with their spread, printed as Markdown. */
@NullMarked
package org.neurolane.internal.bench.tables;

import org.jspecify.annotations.NullMarked;
