/** The commands that save models and apply them. */
@NullMarked
package org.neurolane.internal.cli.saved;

import org.jspecify.annotations.NullMarked;
