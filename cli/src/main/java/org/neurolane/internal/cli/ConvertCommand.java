package org.neurolane.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.run.EachOptions;
import org.neurolane.internal.cli.run.Terminal;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.io.read.input.Conversion;
import org.neurolane.internal.io.read.input.Runs;
import org.neurolane.internal.io.store.array.ArrayWriter;
import org.neurolane.internal.io.store.array.MatWriter;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.SpillingStorage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code convert}: what the input options select, as plain arrays. */
@Command(
        name = "convert",
        description = "Write what the input options select, as .npz or .mat.",
        footer = {
            "  neurolane convert sub-01.vhdr --epoch -0.2 0.8 --filter 0.1 30 --out sub-01.npz",
            "  neurolane convert sub-01.bdf --picks all --out sub-01.mat"
        })
final class ConvertCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "One subject's runs.")
    List<Path> inputs;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A file ending in .npz or .mat. With --each, a folder for one .npz per subject.")
    Path out;

    @Option(names = "--force", description = "Replace the file if it exists.")
    boolean force;

    @Mixin
    InputOptions input;

    @Mixin
    EachOptions each;

    @Override
    public void run() {
        var terminal = new Terminal(spec);
        Map<String, List<Path>> subjects = each.subjects(inputs);
        if (subjects.isEmpty()) {
            convert(inputs, out, terminal);
        }
        subjects.forEach((name, runs) -> convert(runs, out.resolve(name + ".npz"), terminal));
    }

    private void convert(List<Path> files, Path target, Terminal terminal) {
        ArrayWriter writer = writerFor(target);
        if (Files.isDirectory(target) || (Files.exists(target) && !force)) {
            throw new BadInputException(target + " exists. Choose another --out"
                    + (Files.isDirectory(target) ? "." : ", or replace it with --force."));
        }
        try (Runs runs = input.open(files);
                var storage = new SpillingStorage(Machine.heap() / 3, target)) {
            String content = Conversion.fill(writer, runs, storage);
            Reading reading = runs.reading();
            if (reading.files().stream().anyMatch(file -> Folders.isSame(file, target))) {
                throw new BadInputException(target + " is one of the inputs. Choose another --out.");
            }
            Folders.create(requireNonNull(target.toAbsolutePath().getParent()));
            writer.write(target);
            terminal.out().println("Wrote " + target + ": " + content + ".");
            List<String> leftOut = reading.input().children("channels-left-out").stream()
                    .map(channel -> channel.text("name") + " (" + channel.text("reason") + ")")
                    .toList();
            if (!leftOut.isEmpty()) {
                terminal.out().println("Channels left out: " + Text.list(leftOut) + ".");
            }
            reading.warnings().forEach(terminal::warn);
        }
    }

    private static ArrayWriter writerFor(Path target) {
        String name = target.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".npz") && !name.endsWith(".mat")) {
            throw new BadInputException(
                    "--out " + target + " does not say which format to write. End it in .npz or .mat.");
        }
        return name.endsWith(".npz") ? new NpzWriter() : new MatWriter();
    }
}
