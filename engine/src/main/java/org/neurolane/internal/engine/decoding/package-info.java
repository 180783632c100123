/** The one decoding loop: its plan, its tiles, and the maps that they add up to. */
@NullMarked
package org.neurolane.internal.engine.decoding;

import org.jspecify.annotations.NullMarked;
