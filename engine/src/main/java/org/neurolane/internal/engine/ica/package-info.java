/** Fourier-ICA: windows, their spectra, whitening and complex FastICA. */
@NullMarked
package org.neurolane.internal.engine.ica;

import org.jspecify.annotations.NullMarked;
