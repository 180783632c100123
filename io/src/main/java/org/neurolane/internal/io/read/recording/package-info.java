/** What every reader gives: channels, events, and a signal that is read on demand. */
@NullMarked
package org.neurolane.internal.io.read.recording;

import org.jspecify.annotations.NullMarked;
