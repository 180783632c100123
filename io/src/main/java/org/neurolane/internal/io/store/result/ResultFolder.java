package org.neurolane.internal.io.store.result;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.file.Transfers;

/** Reads the result folders of docs/results.md. */
public final class ResultFolder {
    /** The version of the format. */
    public static final int FORMAT = 1;

    /** Marks a result as whole. */
    public static final String RESULT = "result.json";

    /** Marks a shard as whole. */
    public static final String SHARD = "shard.json";

    /** The hidden folder of a run that has not finished. */
    public static final String WORK = ".neurolane";

    private ResultFolder() {}

    public static boolean isResult(Path folder) {
        return Files.isRegularFile(folder.resolve(RESULT));
    }

    public static boolean isShard(Path folder) {
        return Files.isRegularFile(folder.resolve(SHARD));
    }

    /** Opens a finished result, by its folder or its result.json. Arrays are read when they are asked for. */
    public static Result read(Path path) {
        Path folder = folderOf(path);
        if (!isResult(folder)) {
            throw new BadInputException(whyNoResult(folder));
        }
        return read(folder, RESULT);
    }

    /** Opens a folder by its marker, {@link #RESULT} or {@link #SHARD}. */
    public static Result read(Path folder, String marker) {
        Description description = describe(folder.resolve(marker));
        List<String> files = description.has("files") ? files(description) : Folders.names(folder);
        return new Result(description, new FolderArrays(folder, files));
    }

    /** The folder that a path to a folder or to its marker means. */
    public static Path folderOf(Path path) {
        boolean marker = (path.endsWith(RESULT) || path.endsWith(SHARD)) && !Files.isDirectory(path);
        return marker ? Objects.requireNonNullElse(path.getParent(), Path.of(".")) : path;
    }

    /** Reads one of Neurolane's JSON files, and checks its version. */
    public static Description describe(Path file) {
        Description description;
        try {
            description = Json.read(Files.readString(file));
        } catch (JacksonException | CharacterCodingException failure) {
            throw new BadInputException(file + " is damaged, or is not Neurolane's: it is not valid JSON.", failure);
        } catch (IOException failure) {
            throw new BadInputException(file + " cannot be read: " + Transfers.reason(failure) + ".", failure);
        }
        long format = description.integer("format");
        if (format < 1) {
            throw new BadInputException(file + " was not written by Neurolane: it has no format number.");
        }
        if (format > FORMAT) {
            throw new BadInputException(Text.format(
                    "%s has format %d, and Neurolane %s reads formats up to %d. Use a newer Neurolane.",
                    file, format, Program.VERSION, FORMAT));
        }
        return description;
    }

    /** The files that a marker lists. A name that would lead out of the folder is none of Neurolane's. */
    public static List<String> files(Description marker) {
        return marker.texts("files").stream()
                .filter(name -> !name.isEmpty() && !name.startsWith(".") && !name.contains("/") && !name.contains("\\"))
                .toList();
    }

    private static String whyNoResult(Path folder) {
        if (!Files.exists(folder)) {
            return folder + " does not exist. Give a folder that an analysis wrote with --out.";
        }
        if (!Files.isDirectory(folder)) {
            return folder + " is a file, not a result. Give a folder that an analysis wrote with --out.";
        }
        if (isShard(folder)) {
            return folder + " is one shard of an analysis. Join all shards with 'neurolane merge' first.";
        }
        List<String> subjects = Folders.names(folder).stream()
                .filter(name -> isResult(folder.resolve(name)))
                .toList();
        if (!subjects.isEmpty()) {
            return Text.format(
                    "%s is not a result itself, but holds results in %s. Name one of those folders.",
                    folder, Text.list(subjects));
        }
        if (Files.exists(folder.resolve(WORK))) {
            return folder + " is unfinished. If its analysis is not running, give the same command again to resume it.";
        }
        return folder + " is not a result: it has no " + RESULT + ". Give a folder that an analysis wrote with --out.";
    }
}
