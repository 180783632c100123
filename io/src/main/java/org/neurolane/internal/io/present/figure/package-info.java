/** The figures of each analysis, described once for files and for the report. */
@NullMarked
package org.neurolane.internal.io.present.figure;

import org.jspecify.annotations.NullMarked;
