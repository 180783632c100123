/** The commands that turn results into figures and tables. */
@NullMarked
package org.neurolane.internal.cli.figures;

import org.jspecify.annotations.NullMarked;
