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
import org.neurolane.BadInputException;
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
        F format = Text.choice(type, "The ending of --out " + path, ending);
        if (!asked.isEmpty() && !asked.equals(List.of(format))) {
            throw new BadInputException(
                    "--format does not fit the ending of --out " + path + ". Leave it out, or name a folder.");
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
            throw new BadInputException(
                    "--out: " + existing + " is a file, so nothing can be written inside it. Name a folder.");
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Choose another --out.");
        }
        if (Files.exists(file) && !force) {
            throw new BadInputException(file + " exists. Add --force to replace it, or choose another --out.");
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
