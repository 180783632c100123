package org.neurolane.internal.io.store.file;

import static java.util.Objects.requireNonNull;
import static org.neurolane.internal.engine.data.InputProblem.require;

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

    private final Map<Path, Folders.Content> files = new LinkedHashMap<>();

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

    public void add(Path file, Folders.Content content) {
        files.put(file, content);
    }

    /** Checks every path before it writes any, and gives the paths. */
    public List<Path> write(boolean force) {
        files.keySet().forEach(file -> requireFree(file, force));
        files.forEach((file, content) -> {
            Folders.create(requireNonNull(file.toAbsolutePath().getParent()));
            Folders.writeWhole(file, content);
        });
        return List.copyOf(files.keySet());
    }

    public static void requireFree(Path file, boolean force) {
        Path existing = Folders.nearestExisting(file);
        if (!Files.exists(file) && !Files.isDirectory(existing)) {
            throw new InputProblem(
                    "--out: %s is a file, so nothing can be written inside it.", "Name a folder.", existing);
        }
        require(!Files.isDirectory(file), "%s is a folder.", "Choose another --out.", file);
        if (Files.exists(file) && !force) {
            throw new InputProblem("%s exists.", "Add --force to replace it, or choose another --out.", file);
        }
    }
}
