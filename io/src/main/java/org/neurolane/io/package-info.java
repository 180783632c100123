/** Files: recordings, result folders and saved models. */
@NullMarked
package org.neurolane.io;

import org.jspecify.annotations.NullMarked;
