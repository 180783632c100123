/** Reads model RDMs. */
@NullMarked
package org.neurolane.internal.io.rdm;

import org.jspecify.annotations.NullMarked;
