package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.AGAINST_SCORES;
import static org.neurolane.internal.engine.result.ResultArrays.AGAINST_SEM;
import static org.neurolane.internal.engine.result.ResultArrays.BASELINE_MAP;
import static org.neurolane.internal.engine.result.ResultArrays.CEILING_HIGH;
import static org.neurolane.internal.engine.result.ResultArrays.CEILING_LOW;
import static org.neurolane.internal.engine.result.ResultArrays.CLUSTERS;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT_HIGH;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT_LOW;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT_SIZE;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT_SIZE_HIGH;
import static org.neurolane.internal.engine.result.ResultArrays.EFFECT_SIZE_LOW;
import static org.neurolane.internal.engine.result.ResultArrays.MEAN;
import static org.neurolane.internal.engine.result.ResultArrays.MEAN_HIGH;
import static org.neurolane.internal.engine.result.ResultArrays.MEAN_LOW;
import static org.neurolane.internal.engine.result.ResultArrays.PREVALENCE;
import static org.neurolane.internal.engine.result.ResultArrays.PREVALENCE_UNCORRECTED;
import static org.neurolane.internal.engine.result.ResultArrays.P_CORRECTED;
import static org.neurolane.internal.engine.result.ResultArrays.P_MAJORITY;
import static org.neurolane.internal.engine.result.ResultArrays.P_UNCORRECTED;
import static org.neurolane.internal.engine.result.ResultArrays.RDM;
import static org.neurolane.internal.engine.result.ResultArrays.SEM;
import static org.neurolane.internal.engine.result.ResultArrays.STATISTIC;
import static org.neurolane.internal.engine.result.ResultArrays.SUBJECT_SCORES;
import static org.neurolane.internal.engine.result.ResultArrays.TYPICAL;

import java.util.List;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Text;

/** The result of {@code group}. */
public final class GroupMaps extends Result {
    /** What the subjects' maps hold. */
    public enum Content {
        SCORE,
        DIFFERENCE,
        PATTERNS,
        WEIGHTS
    }

    /** What they are compared with. */
    public enum Comparison {
        CHANCE,
        PERMUTED,
        PAIRED,
        INDEPENDENT
    }

    public GroupMaps(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return List.of(
                MEAN,
                SEM,
                MEAN_LOW,
                MEAN_HIGH,
                BASELINE_MAP,
                AGAINST_SEM,
                EFFECT,
                EFFECT_LOW,
                EFFECT_HIGH,
                EFFECT_SIZE,
                EFFECT_SIZE_LOW,
                EFFECT_SIZE_HIGH,
                STATISTIC,
                P_CORRECTED,
                P_UNCORRECTED,
                CLUSTERS,
                PREVALENCE,
                P_MAJORITY,
                TYPICAL,
                CEILING_LOW,
                CEILING_HIGH,
                PREVALENCE_UNCORRECTED,
                SUBJECT_SCORES,
                AGAINST_SCORES,
                RDM);
    }

    /** The first subject's analysis, without its arrays. */
    public Result source() {
        Description source = facts.without("subjects")
                .put("analysis", facts.text("source"))
                .put("settings", facts.child("source_settings"))
                .put("input", facts.child("source_input"));
        return Result.of(new Contents(source, new MemoryArrays()));
    }

    public Content content() {
        return Text.choice(Content.class, "The measure", facts.text("measure"));
    }

    public Comparison comparison() {
        return Text.choice(Comparison.class, "The comparison", facts.text("comparison"));
    }

    public List<String> against() {
        return facts.texts("against");
    }

    public double alpha() {
        return facts.number("alpha");
    }

    /** Whether the null was drawn at random. */
    public boolean isSampled() {
        return facts.integer("draws") > 0 && !enumerated();
    }

    /** A sentence on the test, with citations. */
    public String method() {
        return facts.text("method");
    }

    /** By ascending p. */
    public List<ClusterRow> clusters() {
        return facts.children("clusters").stream().map(ClusterRow::new).toList();
    }

    public List<String> clusterColumns() {
        return facts.texts("cluster_columns");
    }

    @Override
    public Quantity quantity(String metric) {
        Quantity subjects = switch (content()) {
            case SCORE, DIFFERENCE -> source().quantity(metric);
            case PATTERNS -> super.quantity(metric).labelled("Pattern strength (z)");
            case WEIGHTS -> super.quantity(metric).labelled("Weight strength (z)");
        };
        return new Quantity(
                metric,
                subjects.label(),
                subjects.sign(),
                super.quantity(metric).chance(),
                MEAN,
                subjects.nulls());
    }
}
