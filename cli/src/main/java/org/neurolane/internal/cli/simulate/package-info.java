/** The commands that make their own data. */
@NullMarked
package org.neurolane.internal.cli.simulate;

import org.jspecify.annotations.NullMarked;
