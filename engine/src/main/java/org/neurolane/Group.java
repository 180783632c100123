package org.neurolane;

import java.util.List;
import java.util.function.Consumer;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.group.GroupAnalysis;
import org.neurolane.internal.engine.group.GroupRequest;
import org.neurolane.internal.engine.group.GroupView;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.run.Resources;

/**
 * A test across subjects. Immutable: each setting gives a new builder. Settings are checked when it runs.
 *
 * {@snippet :
 * GroupResult result = Group.of(GroupTest.CLUSTER).chance(0.5).draws(5000).run(subjects);
 * }
 */
public final class Group {
    private final Consumer<GroupRequest> settings;
    private final Resources resources;

    private Group(Consumer<GroupRequest> settings, Resources resources) {
        this.settings = settings;
        this.resources = resources;
    }

    public static Group of(GroupTest test) {
        return new Group(request -> request.test = test, Resources.defaults());
    }

    /** The score expected without an effect. Default: the level that the results state, else their permuted scores. */
    public Group chance(double level) {
        return with(request -> {
            request.chance = level;
            request.permuted = null;
        });
    }

    /** Which metric of decoding results to test. Default: their first. */
    public Group metric(Metric metric) {
        return with(request -> request.metric = Text.spelling(metric));
    }

    /** Which metric of {@link Rsa} results to test, such as a model's name. Default: their first. */
    public Group metric(String name) {
        return with(request -> request.metric = name);
    }

    /** Accepts subjects who were decoded from different channels. */
    public Group mixedChannels() {
        return with(request -> request.mixedChannels = true);
    }

    /** Compares each subject with the mean of its null maps. */
    public Group chanceFromPermutations() {
        return with(request -> {
            request.chance = null;
            request.permuted = GroupRequest.Permuted.PERMUTED;
        });
    }

    /** Default: the side on which an effect lies, which is {@code GREATER} for all scores but errors. */
    public Group tail(Tail tail) {
        return with(request -> request.tail = tail);
    }

    /** For t and Yuen tests (default: none), and for the clusters of Stelzer's test (default: BH). */
    public Group correction(Correction correction) {
        return with(request -> request.correction = correction);
    }

    /** The level of significance. Default: 0.05. */
    public Group alpha(double alpha) {
        return with(request -> request.alpha = alpha);
    }

    /** The p that forms clusters. Default: 0.05, or 0.001 for Stelzer's test. */
    public Group threshold(double p) {
        return with(request -> request.threshold = p);
    }

    /** Default: 5,000 sign flips, or 100,000 combinations of null maps. If there are no more, all are used. */
    public Group draws(int draws) {
        return with(request -> request.draws = draws);
    }

    /** Uses Yuen's t, with this share cut from each end. Default: 0.2 for {@link GroupTest#YUEN}, else Student's t. */
    public Group trim(double share) {
        return with(request -> request.trim = share);
    }

    /** How many false positives {@link Correction#KORN} allows. Default: 1. */
    public Group falsePositives(int count) {
        return with(request -> request.falsePositives = count);
    }

    /** The exponents of extent and height, and the step between heights. Default: 0.5, 2 and 0.1. */
    public Group tfce(double extent, double height, double step) {
        return with(request -> request.tfce = new double[] {extent, height, step});
    }

    /** Default: 0. */
    public Group seed(long seed) {
        return with(request -> request.seed = seed);
    }

    /** Default: all cores. The result does not depend on it. */
    public Group threads(int count) {
        return new Group(settings, resources.withThreads(count));
    }

    /** Tests the subjects against chance. */
    public GroupResult run(List<SubjectMap> subjects) {
        return compare(subjects, List.of());
    }

    /** Tests one analysis against another of the same subjects. */
    public GroupResult runPaired(List<SubjectMap> subjects, List<SubjectMap> against) {
        if (against.isEmpty()) {
            throw new BadInputException("A paired test needs a second map of each subject, and got none.");
        }
        return compare(subjects, against);
    }

    /** Tests one group of subjects against another. */
    public GroupResult runIndependent(List<SubjectMap> subjects, List<SubjectMap> against) {
        return with(request -> request.independent = true).compare(subjects, against);
    }

    private GroupResult compare(List<SubjectMap> subjects, List<SubjectMap> against) {
        var request = new GroupRequest();
        settings.accept(request);
        return GroupView.of(new GroupAnalysis(members(subjects), members(against), request, resources));
    }

    private static List<Member> members(List<SubjectMap> maps) {
        return maps.stream().map(Member.class::cast).toList();
    }

    private Group with(Consumer<GroupRequest> setting) {
        return new Group(settings.andThen(setting), resources);
    }
}
