/** The FIF format of Neuromag and MNE. */
@NullMarked
package org.neurolane.internal.io.read.fif;

import org.jspecify.annotations.NullMarked;
