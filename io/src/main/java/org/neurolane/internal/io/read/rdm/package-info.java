/** Reads model RDMs. */
@NullMarked
package org.neurolane.internal.io.read.rdm;

import org.jspecify.annotations.NullMarked;
