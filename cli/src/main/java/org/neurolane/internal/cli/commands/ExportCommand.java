package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.cli.run.RunSettings.*;
import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValueType.*;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Condition;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.Syntax;
import org.neurolane.internal.io.present.export.MatExport;
import org.neurolane.internal.io.present.export.TidyTable;
import org.neurolane.internal.io.store.file.OutputFiles;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code export}: a result's arrays as tables or as a MATLAB file. */
public final class ExportCommand implements Command {
    /** What a spreadsheet can open. A longer table is written only if it is asked for by name. */
    private static final long MOST_ROWS = 1_048_575;

    enum Format {
        CSV,
        MAT
    }

    private static final Section SECTION = new Section("output");
    private static final Setting<Path> RESULT = SECTION.declare("result", PATH, "A result folder.")
            .shownAs("RESULT")
            .written(Syntax.ARGUMENT);
    private static final Setting<Boolean> LIST =
            SECTION.toggle("list", "List the tables that the result has, and write nothing.");
    private static final Condition WRITING = LIST.isOn().negated();
    private static final Setting<Path> TARGET = SECTION.adopt(OUT)
            .shownAs("PATH")
            .help("A .csv file for one table, a .mat file for all arrays, or a folder for all tables.")
            .written(Syntax.FLAG)
            .idleUnless(WRITING);
    private static final Setting<List<String>> TABLES = SECTION.declare(
                    "table", TEXT.list(), "Which tables, or arrays by themselves.")
            .orFromData("all for a folder, the main one for a file")
            .idleUnless(WRITING);
    private static final Setting<List<Format>> FORMATS = SECTION.declare(
                    "format", choice(Format.class).list(), List.of(Format.CSV), "For a folder.")
            .idleUnless(WRITING);
    private static final Setting<Boolean> NULLS = SECTION.toggle("nulls", "Include the null maps, which may be large.")
            .idleUnless(WRITING);
    private static final Setting<Boolean> REPLACE =
            SECTION.adopt(FORCE).help("Replace files that exist.").idleUnless(WRITING);

    @Override
    public Usage usage() {
        return new Usage(
                "Write a result as tidy CSV tables or as a MATLAB file.",
                SECTION.settings(),
                "export n400 --out scores.csv",
                "export n400 --table weights --out weights.csv",
                "export n400 --out tables",
                "export n400 --out n400.mat");
    }

    @Override
    public int run(Call call) {
        Settings settings = call.settings();
        Result result = Result.of(ResultFolder.read(settings.get(RESULT)));
        PrintWriter printer = call.terminal().out();
        if (settings.has(LIST)) {
            TidyTable.of(result)
                    .forEach(table -> printer.println(Text.format(
                            "%-18s%16s  %s",
                            table.name(), Text.count(table.rows(), "row"), String.join(", ", table.header()))));
        } else {
            require(
                    settings.has(TARGET),
                    "Nothing says where to write.",
                    "Give --out a .csv or .mat file, or a folder.");
            plan(call, result).write(settings.has(REPLACE)).forEach(file -> printer.println("Wrote " + file));
        }
        return 0;
    }

    private static OutputFiles plan(Call call, Result result) {
        Settings settings = call.settings();
        Path target = settings.get(TARGET);
        Optional<Format> single =
                OutputFiles.format(target, Format.class, settings.isGiven(FORMATS) ? settings.get(FORMATS) : List.of());
        List<Format> kinds = single.map(List::of).orElse(settings.get(FORMATS));
        require(
                kinds.contains(Format.CSV) || !settings.has(TABLES),
                "--table chooses among CSV tables, and a .mat file holds all arrays.",
                "Leave it out.");
        List<TidyTable> all = TidyTable.of(result);
        settings.idle(NULLS, all.stream().noneMatch(TidyTable::isNull), "the result has no null maps")
                .forEach(call.terminal()::warn);
        var files = new OutputFiles();
        if (kinds.contains(Format.MAT)) {
            files.add(
                    single.isPresent() ? target : target.resolve("result.mat"),
                    file -> MatExport.write(result, settings.has(NULLS), file));
        }
        if (kinds.contains(Format.CSV)) {
            for (TidyTable table : settings.has(TABLES)
                    ? named(call, all, single.isPresent())
                    : usual(call, all, single.isPresent())) {
                files.add(single.isPresent() ? target : target.resolve(table.name() + ".csv"), table::write);
            }
        }
        return files;
    }

    private static List<TidyTable> usual(Call call, List<TidyTable> all, boolean single) {
        boolean nulls = call.settings().has(NULLS);
        require(
                !single || !nulls,
                "A .csv file holds one table.",
                "For the null maps, give --table=null in place of --nulls.");
        List<TidyTable> chosen = new ArrayList<>();
        for (TidyTable table : all) {
            if (chosen.isEmpty() || (!single && (table.isNull() ? nulls : table.rows() <= MOST_ROWS))) {
                chosen.add(table);
            } else if (!single && !table.isNull()) {
                call.terminal()
                        .note(Text.format(
                                "Left out %s, which has %,d rows. --table %1$s writes it.",
                                table.name(), table.rows()));
            }
        }
        return chosen;
    }

    private static List<TidyTable> named(Call call, List<TidyTable> all, boolean single) {
        List<String> names = call.settings().get(TABLES);
        require(!single || names.size() == 1, "A .csv file holds one table.", "Give --out a folder for several.");
        call.settings().idle(NULLS, single, "a .csv file holds one table").forEach(call.terminal()::warn);
        Result result = all.getFirst().result();
        List<String> known = Each.map(all, TidyTable::name);
        for (String name : names) {
            boolean exists = known.contains(name) || result.contents().arrays().has(name);
            require(exists, "--table: this result has no table '%s'.", "It has: %s.", name, String.join(", ", known));
        }
        Stream<TidyTable> named = names.stream()
                .map(name -> known.contains(name) ? all.get(known.indexOf(name)) : TidyTable.ofArray(result, name));
        return Stream.concat(
                        named, all.stream().filter(table -> call.settings().has(NULLS) && !single && table.isNull()))
                .distinct()
                .toList();
    }
}
