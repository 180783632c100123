/** The commands rsa and reliability. */
@NullMarked
package org.neurolane.internal.cli.rsa;

import org.jspecify.annotations.NullMarked;
