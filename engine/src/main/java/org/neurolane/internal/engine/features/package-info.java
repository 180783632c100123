/** From trials to the features at each time. Nothing here reads a label or looks at more than one example. */
@NullMarked
package org.neurolane.internal.engine.features;

import org.jspecify.annotations.NullMarked;
