package org.neurolane.internal.io.present.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Result;

/** The tables of each analysis. Every array is in one of them, or labels an axis. */
public final class Tables {
    /** On each line a table's name, its axes and its arrays. {@code map} is the result's own axes. */
    private static final String DECODING = """
            scores | map | score_* filtered_* difference_* chance_* p_* p_max_* p_cluster_*
            unfiltered | time test-time | unfiltered_*
            fold-scores | repeat fold time | fold_*
            weights | time feature | weights patterns
            confusion | time true-class predicted-class | confusion
            roc | time class false-positive-rate | roc
            decisions | repeat trial time class | decisions
            predicted | trial time | predicted
            labels | trial | labels sides
            folds | repeat trial | folds supertrials
            chosen | repeat fold time | chosen_cost chosen_gamma chosen_shrinkage chosen_alpha chosen_epsilon chosen_nu
            splits | split channel time | split_correlations
            sizes | draw size channel | size_reliability
            windows | time end | windows
            edges | band end | edges
            responses | band response-frequency | responses
            null | permutation map | null_* null_difference_* null_filtered_*
            null-shuffles | permutation trial | shuffles
            """;

    private static final String GROUP = """
            scores | map | mean sem mean_low mean_high baseline against_sem effect effect_low effect_high effect_size \
            effect_size_low effect_size_high statistic p p_uncorrected clusters prevalence p_majority typical \
            ceiling_low ceiling_high
            subjects | subject map | scores
            against | against-subject map | against_scores
            rdm | time class other-class | rdm
            """;

    private static final String COMPONENTS = """
            scores | method | score_accuracy penalty
            mixing | channel component | mixing
            unmixing | component channel | unmixing
            spectra | component frequency | spectra
            objective | component | objective
            fold-scores | method fold | fold_accuracy
            confusion | method true-class predicted-class | confusion
            labels | window | labels outliers
            predictions | method window | predictions
            windows | window field | windows
            validation | method penalty | validation_accuracy
            coefficients | method class component | coefficients
            spectral-weights | method class component frequency | spectral_weights
            class-spectra | class component frequency | class_spectra
            patterns | component channel | patterns
            """;

    private static final String CLUSTERS = """
            patterns | member channel | patterns
            members | member field | members
            coefficients | member | coefficients
            spectral-weights | member frequency | spectral_weights
            """;

    private static final String SIMILARITY = """
            rdm | time class other-class | rdm pair_p pair_p_max
            model-rdms | model class other-class | model_rdms
            """;

    private static final Set<String> AXES =
            Set.of("times", "test_times", "frequencies", "response_frequencies", "penalties", "sizes", "trials");

    private Tables() {}

    /** The first is the main one. */
    public static List<TidyTable> of(Result result) {
        String layouts = switch (result.description().text("analysis")) {
            case "group" -> GROUP;
            case "ica", "spectral" -> COMPONENTS;
            case "spectral-clusters" -> CLUSTERS;
            case "rsa" -> SIMILARITY + DECODING;
            default -> DECODING;
        };
        String map = String.join(" ", result.description().texts("axes"));
        List<TidyTable> tables = new ArrayList<>();
        Set<String> rest = new TreeSet<>(result.arrays().names());
        rest.removeAll(AXES);
        for (String line : layouts.lines().toList()) {
            List<List<String>> fields = Stream.of(line.replace("map", map).split("\\|"))
                    .map(field -> List.of(field.strip().split(" +")))
                    .toList();
            var table = new TidyTable(fields.get(0).getFirst(), fields.get(1), fields.get(2));
            List<String> stored = table.stored(result);
            if (!stored.isEmpty()
                    && rest.containsAll(stored)
                    && fits(result.arrays(), stored, table.axes().size())) {
                tables.add(table);
                stored.forEach(rest::remove);
            }
        }
        for (String array : rest) {
            List<String> axes = IntStream.range(0, result.arrays().shape(array).length)
                    .mapToObj(axis -> "axis-" + axis)
                    .toList();
            tables.add(new TidyTable(array, axes, List.of(array)));
        }
        return tables;
    }

    /** The arrays must have one shape. Trailing axes of a layout may be absent. */
    private static boolean fits(ArraySource arrays, List<String> names, int axes) {
        int[] shape = arrays.shape(names.getFirst());
        return shape.length <= axes && names.stream().allMatch(name -> Arrays.equals(arrays.shape(name), shape));
    }

    /** What an array is called as a column. */
    static String column(String array) {
        return switch (array) {
            case "fold_*", "scores", "against_scores", "unfiltered_*" -> "score";
            case "weights", "patterns", "decisions", "labels", "folds", "clusters", "predictions", "coefficients" ->
                array.substring(0, array.length() - 1);
            case "confusion" -> "count";
            case "roc" -> "true_positive_rate";
            case "rdm" -> "dissimilarity";
            default -> array.replace("_*", "");
        };
    }
}
