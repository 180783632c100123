/** Reading recordings from files. */
@NullMarked
package org.neurolane.io;

import org.jspecify.annotations.NullMarked;
