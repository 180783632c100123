package org.neurolane.internal.engine.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.SpectralMethod;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.geometry.Hierarchy;
import org.neurolane.internal.engine.geometry.Linkage;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;

/** Clusters, by their {@link Resemblance}, the patterns that several subjects' Spectral LDA classifiers use for a class. */
public final class PatternClusters {
    public static final double USUAL_CUTOFF = 0.5;
    public static final double USUAL_THRESHOLD = 0.7;

    /** A component with a positive coefficient. */
    private record Member(
            int label,
            int subject,
            int component,
            double coefficient,
            double[] pattern,
            Resemblance.Signature signature) {}

    private final List<String> names;
    private final List<Result> subjects;
    private final double cutoff;
    private final double threshold;
    private final List<String> classes;
    private final double[] frequencies;
    private final List<Channel> channels;
    private final Resemblance resemblance;

    /**
     * @param cutoff the largest mean dissimilarity at which clusters merge
     * @param threshold the share of a pattern's peak from which a channel counts towards overlap
     */
    public PatternClusters(List<String> names, List<Result> subjects, double cutoff, double threshold) {
        if (!(cutoff >= 0 && cutoff < 1 && threshold > 0 && threshold <= 1)) {
            throw new BadInputException(Text.format(
                    "--cutoff must be at least 0 and below 1, and --pattern-threshold above 0 and at most 1, not %s and %s.",
                    cutoff, threshold));
        }
        if (subjects.size() < 2) {
            throw new BadInputException(
                    "Clustering needs the results of at least two subjects. Make them with spectral --each.");
        }
        this.names = names;
        this.subjects = subjects;
        this.cutoff = cutoff;
        this.threshold = threshold;
        IntStream.range(0, subjects.size()).forEach(this::requireComparable);
        this.classes = subjects.getFirst().description().texts("classes");
        this.frequencies = subjects.getFirst().arrays().doubles("frequencies");
        List<List<String>> present =
                subjects.stream().map(PatternClusters::channelNames).toList();
        this.channels = Sensors.of(subjects.getFirst().description()).stream()
                .filter(channel -> present.stream().allMatch(each -> each.contains(channel.name())))
                .toList();
        if (channels.isEmpty()) {
            throw new BadInputException(
                    "The subjects have no channel name in common, so their patterns cannot be compared. Name the channels alike.");
        }
        this.resemblance = new Resemblance(channels, frequencies, threshold);
    }

    private void requireComparable(int subject) {
        Result first = subjects.getFirst();
        Result result = subjects.get(subject);
        if (!result.description().text("analysis").equals("spectral") || methodOf(result) < 0) {
            throw new BadInputException(
                    names.get(subject) + " is no result of Spectral LDA. Make it with spectral --method spectral-lda.");
        }
        double[] expected = first.arrays().doubles("frequencies");
        double[] found = result.arrays().doubles("frequencies");
        if (!Set.copyOf(result.description().texts("classes"))
                        .equals(Set.copyOf(first.description().texts("classes")))
                || found.length != expected.length
                || IntStream.range(0, found.length)
                        .anyMatch(bin -> Math.abs(found[bin] - expected[bin]) > (expected[1] - expected[0]) / 10)) {
            throw new BadInputException(Text.format(
                    "%s and %s differ in their classes or Fourier bins. Give all subjects the same --classes, --band and --window.",
                    names.get(subject), names.getFirst()));
        }
    }

    private static int methodOf(Result result) {
        return result.description().texts("methods").indexOf(Text.spelling(SpectralMethod.SPECTRAL_LDA));
    }

    private static List<String> channelNames(Result result) {
        return Sensors.of(result.description()).stream().map(Channel::name).toList();
    }

    public Description run(ArraySink out) {
        List<Member> members = new ArrayList<>();
        List<Description> clusters = new ArrayList<>();
        IntStream.Builder rows = IntStream.builder();
        for (int label = 0; label < classes.size(); label++) {
            for (List<Member> cluster : cluster(label)) {
                cluster.forEach(member -> rows.add(clusters.size())
                        .add(member.label)
                        .add(member.subject)
                        .add(member.component));
                clusters.add(new Description()
                        .put("class", classes.get(label))
                        .put(
                                "members",
                                IntStream.range(members.size(), members.size() + cluster.size())
                                        .toArray()));
                members.addAll(cluster);
            }
        }
        int count = members.size();
        out.put("members", rows.build().toArray(), count, 4);
        out.put(
                "coefficients",
                members.stream().mapToDouble(Member::coefficient).toArray(),
                count);
        out.put("patterns", Interpretation.join(count, member -> members.get(member).pattern), count, channels.size());
        out.put(
                "spectral_weights",
                Interpretation.join(
                        count, member -> members.get(member).signature.weights()),
                count,
                frequencies.length);
        out.put("frequencies", frequencies, frequencies.length);
        return new Description()
                .put("analysis", "spectral-clusters")
                .put("settings", new Description().put("cutoff", cutoff).put("pattern-threshold", threshold))
                .put("classes", classes)
                .put("channels", Sensors.describe(channels))
                .put("subjects", names)
                .put("clusters", clusters)
                .put("warnings", List.of());
    }

    /** A class's clusters from the largest down, each with every subject's strongest member only. */
    private List<List<Member>> cluster(int label) {
        List<Member> pool = IntStream.range(0, subjects.size())
                .mapToObj(subject -> used(subject, label))
                .flatMap(List::stream)
                .toList();
        double[][] dissimilarities =
                resemblance.dissimilarities(pool.stream().map(Member::signature).toList());
        return Hierarchy.cut(dissimilarities, Linkage.AVERAGE, cutoff).stream()
                .map(cluster -> {
                    Map<Integer, Member> strongest = new TreeMap<>();
                    cluster.stream()
                            .map(pool::get)
                            .forEach(member -> strongest.merge(
                                    member.subject, member, (a, b) -> a.coefficient >= b.coefficient ? a : b));
                    return List.copyOf(strongest.values());
                })
                .sorted(Comparator.<List<Member>>comparingInt(List::size)
                        .thenComparingDouble(cluster -> cluster.stream()
                                .mapToDouble(Member::coefficient)
                                .sum())
                        .reversed())
                .toList();
    }

    private List<Member> used(int subject, int label) {
        Result result = subjects.get(subject);
        List<String> own = channelNames(result);
        int[] places =
                channels.stream().map(Channel::name).mapToInt(own::indexOf).toArray();
        int components = result.arrays().shape("patterns")[0];
        double[] patterns = result.arrays().doubles("patterns");
        double[] coefficients = result.arrays().doubles("coefficients");
        double[] weights = result.arrays().doubles("spectral_weights");
        int first = (methodOf(result) * classes.size()
                        + result.description().texts("classes").indexOf(classes.get(label)))
                * components;
        return IntStream.range(0, components)
                .filter(component -> coefficients[first + component] > 0)
                .mapToObj(component -> {
                    double[] pattern = Arrays.stream(places)
                            .mapToDouble(place -> patterns[component * own.size() + place])
                            .toArray();
                    int from = (first + component) * frequencies.length;
                    return new Member(
                            label,
                            subject,
                            component,
                            coefficients[first + component],
                            pattern,
                            resemblance.signature(
                                    pattern, Arrays.copyOfRange(weights, from, from + frequencies.length)));
                })
                .toList();
    }
}
