package org.neurolane.internal.cli.options;

import java.util.List;
import org.neurolane.internal.engine.settings.Setting;

/** One command. Its flags, help, checks and schema follow from the settings that it names. */
public interface Command {
    /**
     * What a command takes.
     *
     * @param examples each as it would follow {@code neurolane}
     */
    record Usage(String summary, List<Setting<?>> settings, String... examples) {}

    Usage usage();

    /** Returns the exit status. */
    int run(Call call);

    /** Whether all from its first argument on is another command, even flags that it has itself. */
    default boolean wrapsCommand() {
        return false;
    }
}
