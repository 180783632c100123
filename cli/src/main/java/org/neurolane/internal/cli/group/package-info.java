/** The group command. */
@NullMarked
package org.neurolane.internal.cli.group;

import org.jspecify.annotations.NullMarked;
