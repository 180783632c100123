/** The commands: each names its settings, and hands them to the engine. */
@NullMarked
package org.neurolane.internal.cli.commands;

import org.jspecify.annotations.NullMarked;
