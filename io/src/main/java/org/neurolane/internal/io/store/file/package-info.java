/** Reads and writes that name their file when they fail, and never leave half of one. */
@NullMarked
package org.neurolane.internal.io.store.file;

import org.jspecify.annotations.NullMarked;
