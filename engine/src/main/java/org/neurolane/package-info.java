/** Decoding of MEG and EEG: epochs, models, analyses and their results. Times are in seconds, frequencies in hertz. */
@NullMarked
package org.neurolane;

import org.jspecify.annotations.NullMarked;
