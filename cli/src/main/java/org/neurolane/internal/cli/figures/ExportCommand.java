package org.neurolane.internal.cli.figures;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.present.export.MatExport;
import org.neurolane.internal.io.present.export.Tables;
import org.neurolane.internal.io.present.export.TidyTable;
import org.neurolane.internal.io.store.file.OutputFiles;
import org.neurolane.internal.io.store.result.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a result's arrays as tables or as a MATLAB file. */
@Command(
        name = "export",
        description = "Write a result as tidy CSV tables or as a MATLAB file.",
        footer = {
            "  neurolane export n400 --out scores.csv",
            "  neurolane export n400 --table weights --out weights.csv",
            "  neurolane export n400 --out tables",
            "  neurolane export n400 --out n400.mat"
        })
public final class ExportCommand implements Callable<Integer> {
    /** What a spreadsheet can open. A longer table is written only if it is asked for by name. */
    private static final long MOST_ROWS = 1_048_575;

    enum Format {
        CSV,
        MAT
    }

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "RESULT", description = "A result folder.")
    Path input;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "A .csv file for one table, a .mat file for all arrays, or a folder for all tables.")
    @Nullable
    Path out;

    @Option(names = "--list", description = "List the tables that the result has, and write nothing.")
    boolean list;

    @Option(
            names = "--table",
            split = ",",
            paramLabel = "NAME",
            description = "Which tables. Default: all for a folder, the main one for a file.")
    List<String> names = new ArrayList<>();

    @Option(names = "--format", split = ",", paramLabel = "FORMAT", description = "For a folder: csv (default), mat.")
    List<Format> formats = new ArrayList<>();

    @Option(names = "--nulls", description = "Include the null maps, which may be large.")
    boolean nulls;

    @Option(names = "--force", description = "Replace files that exist.")
    boolean force;

    @Override
    public Integer call() {
        Result result = ResultFolder.read(input);
        PrintWriter printer = spec.commandLine().getOut();
        if (list) {
            Tables.of(result)
                    .forEach(table -> printer.println(Text.format(
                            "%-18s%16s  %s",
                            table.name(),
                            Text.count(table.rows(result), "row"),
                            String.join(", ", table.header(result)))));
        } else if (out == null) {
            throw new BadInputException("Say where to write with --out: a .csv or .mat file, or a folder.");
        } else {
            plan(out, result).write(force).forEach(file -> printer.println("Wrote " + file));
        }
        return 0;
    }

    private OutputFiles plan(Path target, Result result) {
        Optional<Format> single = OutputFiles.format(target, Format.class, formats);
        List<Format> kinds = single.map(List::of).orElse(formats.isEmpty() ? List.of(Format.CSV) : formats);
        var files = new OutputFiles();
        if (kinds.contains(Format.MAT)) {
            files.add(
                    single.isPresent() ? target : target.resolve("result.mat"),
                    file -> MatExport.write(result, nulls, file));
        }
        if (kinds.contains(Format.CSV)) {
            for (TidyTable table :
                    names.isEmpty() ? usual(result, single.isPresent()) : named(result, single.isPresent())) {
                files.add(
                        single.isPresent() ? target : target.resolve(table.name() + ".csv"),
                        file -> table.write(result, file));
            }
        } else if (!names.isEmpty()) {
            throw new BadInputException(
                    "--table chooses among CSV tables, and a .mat file holds all arrays. Leave it out.");
        }
        return files;
    }

    private List<TidyTable> usual(Result result, boolean single) {
        if (single && nulls) {
            throw new BadInputException(
                    "A .csv file holds one table. For the null maps, give --table null in place of --nulls.");
        }
        List<TidyTable> chosen = new ArrayList<>();
        for (TidyTable table : Tables.of(result)) {
            if (chosen.isEmpty() || (!single && (table.isNull() ? nulls : table.rows(result) <= MOST_ROWS))) {
                chosen.add(table);
            } else if (!single && !table.isNull()) {
                spec.commandLine()
                        .getErr()
                        .println(Text.format(
                                "Left out %s, which has %,d rows. --table %1$s writes it.",
                                table.name(), table.rows(result)));
            }
        }
        return chosen;
    }

    private List<TidyTable> named(Result result, boolean single) {
        if (single && names.size() > 1) {
            throw new BadInputException("A .csv file holds one table. Give --out a folder for several.");
        }
        List<TidyTable> all = Tables.of(result);
        List<String> known = all.stream().map(TidyTable::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "--table: this result has no table '" + name + "'. It has: " + String.join(", ", known) + ".");
            }
        }
        return all.stream()
                .filter(table -> names.contains(table.name()) || (nulls && !single && table.isNull()))
                .toList();
    }
}
