package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        List<Member> members = IntStream.range(0, files.size())
                .mapToObj(i -> members(files.get(i), names.get(i)))
                .flatMap(List::stream)
                .toList();
        return new GroupInputs(files, members);
    }

    /** A subject counted twice would make the test too sure of itself. */
    public static void requireDistinct(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            require(seen.add(Folders.real(file)), "%s is given twice.", "Name each subject's result once.", file);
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
