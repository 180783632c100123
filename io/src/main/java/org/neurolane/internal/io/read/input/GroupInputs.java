package org.neurolane.internal.io.read.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.io.store.array.NpyFile;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.ResultFolder;

/** The subjects that some paths stand for: result folders, folders of them, or bare arrays [subjects, map]. */
public record GroupInputs(List<Path> files, List<Member> members) {
    public static GroupInputs read(List<Path> paths) {
        List<Path> files = paths.stream().flatMap(GroupInputs::expand).toList();
        List<String> names = ResultFolder.names(files);
        return new GroupInputs(
                files,
                IntStream.range(0, files.size())
                        .mapToObj(i -> members(files.get(i), names.get(i)))
                        .flatMap(List::stream)
                        .toList());
    }

    /** A subject counted twice would make the test too sure of itself. */
    public static void requireDistinct(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (!seen.add(real(file))) {
                throw new InputProblem("%s is given twice.", "Name each subject's result once.", file);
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
                ? Analysis.of(ResultFolder.read(folder).description()) != Analysis.GROUP
                : ResultFolder.isShard(folder) || Files.exists(folder.resolve(ResultFolder.WORK));
    }

    private static List<Member> members(Path file, String name) {
        if (Files.isDirectory(file) || !file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
            return List.of(new Member(name, Result.of(ResultFolder.read(file))));
        }
        NpyFile array = NpyFile.open(file);
        return Member.rows(name, array.doubles(), array.shape());
    }
}
