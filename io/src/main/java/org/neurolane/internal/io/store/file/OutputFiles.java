package org.neurolane.internal.io.store.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;

/** Files that {@code plot} and {@code export} write. Each is whole or absent, and none is replaced unasked. */
public final class OutputFiles {
    /** Writes one file's content. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private final Map<Path, Content> files = new LinkedHashMap<>();

    /**
     * The format that a path's ending names, or none if the path is a folder.
     *
     * @param asked what {@code --format} says, which must not contradict the ending
     */
    public static <F extends Enum<F>> Optional<F> format(Path path, Class<F> type, List<F> asked) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String ending =
                Files.isDirectory(path) || name.lastIndexOf('.') < 1 ? "" : name.substring(name.lastIndexOf('.') + 1);
        if (!ending.matches("[a-z]{3,4}|h5")) {
            return Optional.empty();
        }
        F format = Text.find(type, ending)
                .orElseThrow(() -> new InputProblem(
                        "The ending of --out=%s cannot be '%s'.",
                        "Choose from: %s.", path, ending, String.join(", ", Text.spellings(type))));
        if (!asked.isEmpty() && !asked.equals(List.of(format))) {
            throw new InputProblem(
                    "--format does not fit the ending of --out=%s.", "Leave it out, or name a folder.", path);
        }
        return Optional.of(format);
    }

    public void add(Path file, Content content) {
        files.put(file, content);
    }

    /** Checks every path before it writes any, and gives the paths. */
    public List<Path> write(boolean force) {
        files.keySet().forEach(file -> requireFree(file, force));
        files.forEach(OutputFiles::writeWhole);
        return List.copyOf(files.keySet());
    }

    private static void requireFree(Path file, boolean force) {
        Path existing = Folders.nearestExisting(file);
        if (!Files.exists(file) && !Files.isDirectory(existing)) {
            throw new InputProblem(
                    "--out: %s is a file, so nothing can be written inside it.", "Name a folder.", existing);
        }
        if (Files.isDirectory(file)) {
            throw new InputProblem("%s is a folder.", "Choose another --out.", file);
        }
        if (Files.exists(file) && !force) {
            throw new InputProblem("%s exists.", "Add --force to replace it, or choose another --out.", file);
        }
    }

    private static void writeWhole(Path file, Content content) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path partial = Folders.create(folder).resolve("." + file.getFileName() + ".partial");
        try {
            content.writeTo(partial);
            Folders.move(partial, file);
        } catch (IOException failure) {
            throw Transfers.failure("write", file, failure);
        } finally {
            Folders.delete(partial);
        }
    }
}
