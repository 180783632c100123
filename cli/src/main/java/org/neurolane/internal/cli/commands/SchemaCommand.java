package org.neurolane.internal.cli.commands;

import java.util.List;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.settings.Schema;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.store.result.Json;
import org.neurolane.internal.io.store.result.Program;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code schema}: every command's settings, for the fronts in other languages. */
public final class SchemaCommand implements Command {
    private static final int FORMAT = 1;

    @Override
    public Usage usage() {
        return new Usage("Print every command's settings as JSON.", List.of(), "schema");
    }

    @Override
    public int run(Call call) {
        var commands = new Description();
        call.commands()
                .table()
                .forEach((name, command) ->
                        commands.put(name, describe(command.get().usage())));
        Description schema = new Description()
                .put("format", FORMAT)
                .put("program", Program.VERSION)
                .put("commands", commands);
        call.terminal().out().print(Json.write(schema));
        return 0;
    }

    private static Description describe(Usage usage) {
        Settings defaults = Settings.of(usage.settings());
        var described = new Description()
                .put("help", usage.summary())
                .put("arguments", List.of())
                .put("settings", List.of());
        usage.settings()
                .forEach(setting -> described.add(
                        setting.syntax().positional() ? "arguments" : "settings", Schema.describe(setting, defaults)));
        return described;
    }
}
