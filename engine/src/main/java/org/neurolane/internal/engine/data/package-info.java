/** Trials and the storage behind them. */
@NullMarked
package org.neurolane.internal.engine.data;

import org.jspecify.annotations.NullMarked;
