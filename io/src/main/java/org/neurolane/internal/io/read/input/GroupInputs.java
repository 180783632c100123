package org.neurolane.internal.io.read.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.io.store.array.NpyFile;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;

/** The subjects that some paths stand for: result folders, folders of them, or bare arrays [subjects, map]. */
public record GroupInputs(List<Path> files, List<Member> members) {
    public static GroupInputs read(List<Path> paths) {
        List<Path> files = paths.stream().flatMap(GroupInputs::expand).toList();
        boolean distinct = files.stream().map(GroupInputs::name).distinct().count() == files.size();
        return new GroupInputs(
                files,
                files.stream()
                        .flatMap(file -> members(file, distinct ? name(file) : file.toString()).stream())
                        .toList());
    }

    /** A subject counted twice would make the test too sure of itself. */
    public static void requireDistinct(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (!seen.add(real(file))) {
                throw new BadInputException(file + " is given twice. Name each subject's result once.");
            }
        }
    }

    /** Where a path leads, through any links. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** Takes in subjects that are unfinished, so that they are refused instead of left out in silence. */
    private static Stream<Path> expand(Path path) {
        Path folder = ResultFolder.folderOf(path);
        List<Path> inside = ResultFolder.isResult(folder)
                ? List.of()
                : Folders.names(folder).stream()
                        .filter(name -> !name.startsWith("."))
                        .map(folder::resolve)
                        .filter(GroupInputs::isSubject)
                        .toList();
        return inside.isEmpty() ? Stream.of(folder) : inside.stream();
    }

    private static boolean isSubject(Path folder) {
        return ResultFolder.isResult(folder)
                ? !ResultFolder.read(folder).description().text("analysis").equals("group")
                : ResultFolder.isShard(folder) || Files.exists(folder.resolve(ResultFolder.WORK));
    }

    private static String name(Path file) {
        return String.valueOf(file.toAbsolutePath().normalize().getFileName());
    }

    private static List<Member> members(Path file, String name) {
        if (Files.isDirectory(file) || !name(file).toLowerCase(Locale.ROOT).endsWith(".npy")) {
            return List.of(new Member(name, ResultFolder.read(file)));
        }
        NpyFile array = NpyFile.open(file);
        return Member.rows(name, array.doubles(), array.shape());
    }
}
