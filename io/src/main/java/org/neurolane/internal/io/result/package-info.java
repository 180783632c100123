/** Result folders on disk. */
@NullMarked
package org.neurolane.internal.io.result;

import org.jspecify.annotations.NullMarked;
