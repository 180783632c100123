package org.neurolane.internal.cli.simulate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Machine;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.simulate.Recipe;
import org.neurolane.internal.engine.simulate.Scenario;
import org.neurolane.internal.io.read.input.Conversion;
import org.neurolane.internal.io.store.array.ArrayWriter;
import org.neurolane.internal.io.store.array.MatWriter;
import org.neurolane.internal.io.store.array.NpzWriter;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.file.Transfers;
import org.neurolane.internal.io.store.run.SpillingStorage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code simulate}: data with a known effect. */
@Command(
        name = "simulate",
        description = "Write EEG with a known effect.",
        footer = {
            "  neurolane simulate returning --out sim.npz",
            "  neurolane simulate changing --subjects 12 --signal 1.5 --out study-data",
            "  neurolane simulate ddtbox --signal 0.1 --out validation.npz",
            "  neurolane simulate svr --jitter 0.06 --signal-channels 16 --out svr-data"
        })
public final class SimulateCommand implements Runnable {
    private static final int SVR_SUBJECTS = 37;
    private static final int MOST_SUBJECTS = 9999;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "SCENARIO",
            arity = "0..1",
            description =
                    "Patterns that are persisting (default), changing or returning; ddtbox, its validation data; svr, a number to predict; or rhythms.")
    Scenario scenario = Scenario.PERSISTING;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PATH",
            description = "A file ending in .npz or .mat, or a folder for sub-01.npz and so on.")
    Path out;

    @Option(names = "--force", description = "Replace files that hold other data.")
    boolean force;

    @Option(names = "--subjects", paramLabel = "N", description = "For a folder. Default: 1, and 37 for svr.")
    @Nullable
    Integer subjects;

    @Option(
            names = "--session",
            paramLabel = "N",
            description = "Another recording of the same subjects, with fresh noise. Default: 1.")
    int session = 1;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Of all classes together. Default: the scenario's, as for the next six.")
    @Nullable
    Integer trials;

    @Option(names = "--channels", paramLabel = "N", description = "Up to 64 are named as in the 10-10 system.")
    @Nullable
    Integer channels;

    @Option(names = "--classes", paramLabel = "N", description = "Not for ddtbox and svr.")
    @Nullable
    Integer classes;

    @Option(names = "--sfreq", paramLabel = "HZ", description = "The sampling rate.")
    @Nullable
    Double sfreq;

    @Option(names = "--signal", paramLabel = "SIZE", description = "The size of the effect; 0 leaves only noise.")
    @Nullable
    Double signal;

    @Option(
            names = "--signal-channels",
            paramLabel = "N",
            description = "For ddtbox and svr: the first N channels carry the signal.")
    @Nullable
    Integer signalChannels;

    @Option(names = "--jitter", paramLabel = "S", description = "For svr: the peak comes up to this early or late.")
    @Nullable
    Double jitter;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
    long seed;

    @Override
    public void run() {
        Recipe recipe = recipe();
        List<Path> files = files();
        String content = "";
        int written = 0;
        for (int subject = 1; subject <= files.size(); subject++) {
            Path file = files.get(subject - 1);
            try (var storage = new SpillingStorage(Machine.heap() / 3, file)) {
                ArrayWriter writer = hasEnding(file, ".mat") ? new MatWriter() : new NpzWriter();
                content = Conversion.fill(
                        writer,
                        recipe.generate(subject, session, Resources.defaults().withStorage(storage)));
                written += write(writer, file) ? 1 : 0;
            }
        }
        spec.commandLine()
                .getOut()
                .println((written > 0 ? "Wrote " + out : out + " already holds these data") + ": "
                        + (files.size() > 1 ? files.size() + " subjects with " : "") + content + ".");
    }

    private Recipe recipe() {
        Map<String, @Nullable Number> given = new LinkedHashMap<>();
        given.put("trials", trials);
        given.put("channels", channels);
        given.put("classes", classes);
        given.put("sfreq", sfreq);
        given.put("signal", signal);
        given.put("signal-channels", signalChannels);
        given.put("jitter", jitter);
        Recipe recipe = Recipe.of(scenario).withSeed(seed);
        for (var setting : given.entrySet()) {
            Number value = setting.getValue();
            recipe = value == null ? recipe : recipe.with(setting.getKey(), value.doubleValue());
        }
        return recipe;
    }

    private List<Path> files() {
        if (hasEnding(out, ".npz") || hasEnding(out, ".mat")) {
            if (subjects != null && subjects != 1) {
                throw new BadInputException(
                        "--out " + out + " is one file, which holds one subject. Name a folder for several.");
            }
            return List.of(out);
        }
        int count = subjects != null ? subjects : scenario == Scenario.SVR ? SVR_SUBJECTS : 1;
        if (count < 1 || count > MOST_SUBJECTS) {
            throw new BadInputException("--subjects must be from 1 to " + MOST_SUBJECTS + ", not " + count + ".");
        }
        if (out.toString().isEmpty() || Files.isRegularFile(out)) {
            throw new BadInputException(
                    "--out '" + out + "' is no folder, and does not end in .npz or .mat. Choose another.");
        }
        return filesIn(out, count);
    }

    static List<Path> filesIn(Path folder, int subjects) {
        return IntStream.rangeClosed(1, subjects)
                .mapToObj(subject -> folder.resolve(Text.format("sub-%02d.npz", subject)))
                .toList();
    }

    private static boolean hasEnding(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    /** Returns false if the file holds the same already. */
    private boolean write(ArrayWriter writer, Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Choose another --out.");
        }
        if (Files.exists(file) && !force) {
            if (holds(file, writer)) {
                return false;
            }
            throw new BadInputException(
                    file + " exists, and holds other data. Choose another --out, or replace it with --force.");
        }
        Folders.create(requireNonNull(file.toAbsolutePath().getParent()));
        writer.write(file);
        return true;
    }

    private static boolean holds(Path file, ArrayWriter writer) {
        // Not CRC-32, which a zip file's own checksums would cancel.
        try (var stored = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
                var wanted = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C())) {
            Files.copy(file, stored);
            writer.writeTo(wanted);
            return stored.getChecksum().getValue() == wanted.getChecksum().getValue();
        } catch (IOException failure) {
            throw Transfers.failure("read", file, failure);
        }
    }
}
