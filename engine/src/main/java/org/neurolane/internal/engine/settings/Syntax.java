package org.neurolane.internal.engine.settings;

import java.util.List;

/**
 * How a command line gives a setting.
 *
 * @param positional by its place, without a flag
 * @param aliases other flags for it, without their dashes
 * @param bare what the flag means without a value; empty if it needs one
 */
public record Syntax(boolean positional, boolean required, List<String> aliases, String bare) {
    public static final Syntax FLAG = new Syntax(false, false, List.of(), "");
    public static final Syntax REQUIRED_FLAG = new Syntax(false, true, List.of(), "");
    public static final Syntax ARGUMENT = new Syntax(true, true, List.of(), "");
    public static final Syntax OPTIONAL_ARGUMENT = new Syntax(true, false, List.of(), "");

    public static Syntax alias(String flag) {
        return new Syntax(false, false, List.of(flag), "");
    }
}
