/** Statistics across subjects. */
@NullMarked
package org.neurolane.internal.engine.group;

import org.jspecify.annotations.NullMarked;
