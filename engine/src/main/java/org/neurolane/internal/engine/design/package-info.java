/** Which trials train, which test, and how their labels are shuffled. */
@NullMarked
package org.neurolane.internal.engine.design;

import org.jspecify.annotations.NullMarked;
