package org.neurolane.internal.cli.options;

import org.neurolane.internal.engine.settings.Settings;

/**
 * A command line that has been parsed and checked.
 *
 * @param commands all that there are, for a command that runs or reads others
 */
public record Call(Command command, Settings settings, Arguments typed, Terminal terminal, Commands commands) {
    public String name() {
        return typed.words().getFirst();
    }
}
