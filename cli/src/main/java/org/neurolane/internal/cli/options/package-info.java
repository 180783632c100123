/** From a command line to settings, and from a failure to a message. */
@NullMarked
package org.neurolane.internal.cli.options;

import org.jspecify.annotations.NullMarked;
