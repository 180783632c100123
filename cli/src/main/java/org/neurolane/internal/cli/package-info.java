/** The command line: flags in, progress and summaries out. */
@NullMarked
package org.neurolane.internal.cli;

import org.jspecify.annotations.NullMarked;
