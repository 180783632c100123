/** Results as tables for other programs: tidy CSV and MATLAB files. */
@NullMarked
package org.neurolane.internal.io.present.export;

import org.jspecify.annotations.NullMarked;
