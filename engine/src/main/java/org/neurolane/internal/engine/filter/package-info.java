/** The design of FIR filters. */
@NullMarked
package org.neurolane.internal.engine.filter;

import org.jspecify.annotations.NullMarked;
