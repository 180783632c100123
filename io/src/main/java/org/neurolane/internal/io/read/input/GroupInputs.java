package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.io.read.subjects.FilePattern;
import org.neurolane.internal.io.read.subjects.Subject;
import org.neurolane.internal.io.read.subjects.Subjects;
import org.neurolane.internal.io.store.array.NpyFile;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.result.Absentees;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Reading;

/**
 * The results that a group test is given.
 *
 * @param against those that they are compared with
 */
public record GroupInputs(List<Member> members, List<Member> against, Reading reading) {
    /** The subjects that some paths stand for: result folders, folders of them, or bare arrays [subjects, map]. */
    public static Subjects find(List<Path> paths) {
        List<Path> files = new ArrayList<>();
        Map<Path, String> given = new HashMap<>();
        for (FilePattern.Match match : Each.flatMap(paths, path -> new FilePattern(path).matches())) {
            Path folder = ResultFolder.folderOf(match.file());
            List<Path> inside = inside(folder);
            files.addAll(inside.isEmpty() ? List.of(folder) : inside);
            if (!match.subject().isEmpty()) {
                given.put(folder, match.subject());
            }
        }
        Map<String, String> absent = new LinkedHashMap<>();
        for (Path parent : new LinkedHashSet<>(Each.map(files, file -> file.resolveSibling("")))) {
            if (files.containsAll(inside(parent))) {
                absent.putAll(new Absentees(parent).read());
            }
        }
        List<String> own = ResultFolder.names(files);
        List<String> names = Each.list(files.size(), i -> given.getOrDefault(files.get(i), own.get(i)));
        absent.keySet().removeAll(names);
        return new Subjects(
                Each.list(files.size(), i -> new Subjects.Entry(Subject.named(names.get(i), List.of(files.get(i))))),
                absent,
                List.of());
    }

    /** Takes in subjects that are unfinished, so that they are refused instead of left out in silence. */
    private static List<Path> inside(Path folder) {
        return ResultFolder.isResult(folder)
                ? List.of()
                : Folders.names(folder).stream()
                        .filter(name -> !name.startsWith("."))
                        .map(folder::resolve)
                        .filter(GroupInputs::isSubject)
                        .toList();
    }

    private static boolean isSubject(Path folder) {
        return ResultFolder.isResult(folder)
                ? Analysis.of(ResultFolder.read(folder).description()) != Analysis.GROUP
                : ResultFolder.isShard(folder) || Files.exists(folder.resolve(ResultFolder.WORK));
    }

    /** Opens the results of two sides, the second of which may be empty. Of a {@code paired} test, whoever is left out of one is left out of both. */
    public static GroupInputs read(Subjects first, Subjects second, List<String> excluded, boolean paired) {
        Subjects.requireKnown(
                "--exclude",
                excluded,
                Each.concat(
                        first.names(),
                        second.names(),
                        first.leftOut().keySet(),
                        second.leftOut().keySet()));
        Map<String, String> leftOut = new LinkedHashMap<>(first.leftOut());
        second.leftOut().forEach(leftOut::putIfAbsent);
        excluded.forEach(name -> leftOut.put(name, Subjects.EXCLUDED));
        List<Path> files = new ArrayList<>();
        List<List<Member>> sides = new ArrayList<>();
        Set<String> absent = Set.copyOf(paired ? leftOut.keySet() : excluded);
        for (Subjects side : List.of(first, second)) {
            List<Subject> subjects = Each.filter(
                    Each.map(side.all(), Subjects.Entry::subject), subject -> !absent.contains(subject.name()));
            files.addAll(Each.flatMap(subjects, Subject::runs));
            requireDistinct(files);
            sides.add(onceEach(Each.flatMap(subjects, GroupInputs::members), leftOut));
        }
        var reasons = new Description();
        leftOut.forEach(reasons::put);
        List<String> warnings = leftOut.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(Subjects.EXCLUDED))
                .map(entry -> entry.getKey() + " is not in the group: "
                        + entry.getValue().replaceFirst("\\.?$", "."))
                .toList();
        var input = new Description().put("left-out", leftOut.isEmpty() ? null : reasons);
        return new GroupInputs(sides.get(0), sides.get(1), new Reading(files, input, warnings));
    }

    /** A subject counted twice would make the test too sure of itself. */
    public static void requireDistinct(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            require(seen.add(Folders.real(file)), "%s is given twice.", "Name each subject's result once.", file);
        }
    }

    /** Of one analysis of the same bytes under several names, the last. */
    private static List<Member> onceEach(List<Member> members, Map<String, String> leftOut) {
        Map<String, Member> seen = new HashMap<>();
        List<Member> kept = new ArrayList<>();
        for (Member member : members.reversed()) {
            String fingerprint = member.result().contents().description().text("fingerprint");
            Member same = fingerprint.isEmpty() ? null : seen.putIfAbsent(fingerprint, member);
            if (same == null) {
                kept.addFirst(member);
            } else {
                leftOut.put(member.name(), "it is the same result as " + same.name());
            }
        }
        return kept;
    }

    private static List<Member> members(Subject subject) {
        Path file = subject.runs().getFirst();
        if (Files.isDirectory(file) || !file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
            return List.of(new Member(subject.name(), Result.of(ResultFolder.read(file))));
        }
        NpyFile array = NpyFile.open(file);
        return Member.rows(subject.name(), array.shape(), array::row);
    }
}
