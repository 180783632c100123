/** Readers of EEGLAB, FieldTrip, BrainVision, EDF, plain arrays and the other toolboxes' layouts. */
@NullMarked
package org.neurolane.internal.io.read.formats;

import org.jspecify.annotations.NullMarked;
