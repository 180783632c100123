package org.neurolane.internal.cli.frequency;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.run.PlainRun;
import org.neurolane.internal.engine.spectral.PatternClusters;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Reading;
import picocli.CommandLine.Option;

/** {@code spectral --cluster}, which takes results instead of recordings. */
final class ClusterOptions {
    static final Set<String> FLAGS = Set.of("--cutoff", "--pattern-threshold");

    @Option(names = "--cluster", description = "Cluster the patterns that the subjects' results use.")
    boolean wanted;

    @Option(
            names = "--cutoff",
            paramLabel = "D",
            description = "With --cluster: the largest dissimilarity at which clusters merge. Default: 0.5.")
    double cutoff = PatternClusters.USUAL_CUTOFF;

    @Option(
            names = "--pattern-threshold",
            paramLabel = "SHARE",
            description = "With --cluster: the share of its peak from which a pattern counts as present. Default: 0.7.")
    double patternThreshold = PatternClusters.USUAL_THRESHOLD;

    PlainRun.Plan plan(List<Path> given) {
        List<Path> folders = given.stream().map(ResultFolder::folderOf).toList();
        List<Path> real = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
        if (Set.copyOf(real).size() < real.size()) {
            throw new BadInputException("--cluster is given a result twice. Give each subject once.");
        }
        List<String> shortNames = real.stream()
                .map(folder -> String.valueOf(folder.getFileName()))
                .toList();
        List<String> names = Set.copyOf(shortNames).size() == real.size()
                ? shortNames
                : folders.stream().map(Path::toString).toList();
        var clusters = new PatternClusters(
                names, folders.stream().map(ResultFolder::read).toList(), cutoff, patternThreshold);
        return new PlainRun.Plan(Reading.of(folders), clusters::run);
    }
}
