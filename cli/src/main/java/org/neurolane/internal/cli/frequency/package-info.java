/** The commands bands, ica and spectral. */
@NullMarked
package org.neurolane.internal.cli.frequency;

import org.jspecify.annotations.NullMarked;
