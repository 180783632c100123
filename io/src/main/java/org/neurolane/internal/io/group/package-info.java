/** The files that a group test reads and writes. */
@NullMarked
package org.neurolane.internal.io.group;

import org.jspecify.annotations.NullMarked;
