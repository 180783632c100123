/** Decoding states from the spectra of independent components (Kauppi, Parkkonen, Hari and Hyvärinen 2013). */
@NullMarked
package org.neurolane.internal.engine.spectral;

import org.jspecify.annotations.NullMarked;
