package org.neurolane.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.neurolane.internal.cli.run.Failures;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.result.Program;
import org.neurolane.internal.kernels.provider.WarmUp;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The entry point. */
public final class Main {
    private static final int HELP_WIDTH = 100;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 && List.of("decode", "bands", "rsa", "train").contains(args[0])) {
            WarmUp.start(List.of(args).contains("svm") || List.of(args).contains("svr"));
        }
        // Picocli would otherwise load classes for converters and Groovy closures that no command uses.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(writer(System.out), writer(System.err), args));
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, stream.charset());
    }

    /** Runs a command line and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return run(Commands.all(), out, err, args);
    }

    static int run(Map<String, Class<?>> commands, PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine line = parser(commands, args).setOut(out).setErr(err);
            if (args.length == 0) {
                line.usage(err);
                return Failures.BAD_INPUT;
            }
            return line.getExecutionStrategy().execute(line.parseArgs(args));
        } catch (RuntimeException | OutOfMemoryError failure) {
            return Failures.report(failure, "neurolane", err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Parses, without running it, a command line that the running command was given as its argument. */
    public static ParseResult parse(CommandSpec running, List<String> words) {
        String[] args = words.toArray(String[]::new);
        return parser(((Table) running.root().userObject()).commands, args).parseArgs(args);
    }

    private record Table(Map<String, Class<?>> commands) {}

    /** A parser that knows the command named first, or all commands if none is named. */
    static CommandLine parser(Map<String, Class<?>> commands, String... args) {
        var line = new CommandLine(root(new Table(commands)));
        boolean named = args.length > 0 && commands.containsKey(args[0]);
        for (var command : commands.entrySet()) {
            if (!named || command.getKey().equals(args[0])) {
                line.addSubcommand(command.getKey(), subcommand(command.getValue()));
            }
        }
        return line.setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH).setUsageHelpLongOptionsMaxWidth(28);
    }

    private static CommandSpec root(Table table) {
        CommandSpec spec =
                CommandSpec.wrapWithoutInspection(table).name("neurolane").version("Neurolane " + Program.VERSION);
        spec.addOption(helpOption());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.usageMessage()
                .customSynopsis("neurolane COMMAND [OPTIONS]")
                .description("Decodes MEG and EEG. 'neurolane COMMAND --help' explains a command.")
                .commandListHeading("%nCommands:%n")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  neurolane demo",
                        "  neurolane info sub-01-epo.fif",
                        "  neurolane decode sub-01-epo.fif --generalize --permutations 1000 --out sub-01",
                        "  neurolane decode sub-*-epo.fif --each --permutations 100 --out study",
                        "  neurolane group study/* --out study-group");
        return spec;
    }

    private static OptionSpec helpOption() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }

    private static CommandLine subcommand(Class<?> type) {
        var line = new CommandLine(type);
        CommandSpec spec = line.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(helpOption());
        }
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (spec.usageMessage().footer().length > 0
                && spec.usageMessage().footerHeading().isEmpty()) {
            spec.usageMessage().footerHeading("%nExamples:%n");
        }
        for (ArgSpec argument : spec.args()) {
            for (Class<?> value : argument.auxiliaryTypes()) {
                if (value.isEnum()) {
                    acceptSpellings(line, value);
                }
            }
        }
        return line;
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The enum is known only at run time.
    private static void acceptSpellings(CommandLine line, Class type) {
        line.registerConverter(type, spelling -> Text.choice(type, "it", spelling));
    }
}
