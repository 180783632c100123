package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ArrayAxis.AGAINST_SUBJECT;
import static org.neurolane.internal.engine.result.ArrayAxis.BAND;
import static org.neurolane.internal.engine.result.ArrayAxis.CHANNEL;
import static org.neurolane.internal.engine.result.ArrayAxis.CLASS;
import static org.neurolane.internal.engine.result.ArrayAxis.COMPONENT;
import static org.neurolane.internal.engine.result.ArrayAxis.DRAW;
import static org.neurolane.internal.engine.result.ArrayAxis.END;
import static org.neurolane.internal.engine.result.ArrayAxis.FALSE_POSITIVE_RATE;
import static org.neurolane.internal.engine.result.ArrayAxis.FEATURE;
import static org.neurolane.internal.engine.result.ArrayAxis.FIELD;
import static org.neurolane.internal.engine.result.ArrayAxis.FOLD;
import static org.neurolane.internal.engine.result.ArrayAxis.FREQUENCY;
import static org.neurolane.internal.engine.result.ArrayAxis.MAP;
import static org.neurolane.internal.engine.result.ArrayAxis.MAP_OF_BAND;
import static org.neurolane.internal.engine.result.ArrayAxis.MEMBER;
import static org.neurolane.internal.engine.result.ArrayAxis.METHOD;
import static org.neurolane.internal.engine.result.ArrayAxis.OTHER_CLASS;
import static org.neurolane.internal.engine.result.ArrayAxis.PENALTY;
import static org.neurolane.internal.engine.result.ArrayAxis.PERMUTATION;
import static org.neurolane.internal.engine.result.ArrayAxis.PREDICTED_CLASS;
import static org.neurolane.internal.engine.result.ArrayAxis.REPEAT;
import static org.neurolane.internal.engine.result.ArrayAxis.RESPONSE_FREQUENCY;
import static org.neurolane.internal.engine.result.ArrayAxis.SAMPLE;
import static org.neurolane.internal.engine.result.ArrayAxis.SIZE;
import static org.neurolane.internal.engine.result.ArrayAxis.SPLIT;
import static org.neurolane.internal.engine.result.ArrayAxis.SUBJECT;
import static org.neurolane.internal.engine.result.ArrayAxis.TIME;
import static org.neurolane.internal.engine.result.ArrayAxis.TRIAL;
import static org.neurolane.internal.engine.result.ArrayAxis.TRUE_CLASS;
import static org.neurolane.internal.engine.result.ArrayAxis.WINDOW;
import static org.neurolane.internal.engine.result.ResultArray.in;

import java.util.List;

/** Every array of a result, with its table and its axes. */
public final class ResultArrays {
    // The labels of axes.
    public static final ResultArray TIMES = in("", "times", TIME);
    public static final ResultArray SAMPLE_TIMES = in("sample_times", "sample_times", SAMPLE);
    public static final ResultArray TRIALS = in("", "trials", TRIAL);
    public static final ResultArray FREQUENCIES = in("", "frequencies", FREQUENCY);
    public static final ResultArray RESPONSE_FREQUENCIES = in("", "response_frequencies", RESPONSE_FREQUENCY);
    public static final ResultArray PENALTIES = in("", "penalties", PENALTY);
    public static final ResultArray SIZES_TRIED = in("", "sizes", SIZE);

    public static final List<ResultArray> LABELS_OF_AXES =
            List.of(TIMES, TRIALS, FREQUENCIES, RESPONSE_FREQUENCIES, PENALTIES, SIZES_TRIED);

    // Maps, and their permutation tests.
    public static final ResultArray SCORE = in("scores", "score_*", MAP);
    public static final ResultArray FILTERED = in("scores", "filtered_*", MAP);
    public static final ResultArray DIFFERENCE = in("scores", "difference_*", MAP);
    public static final ResultArray NULL_MEAN = in("scores", "chance_*", MAP);
    public static final ResultArray P = in("scores", "p_*", MAP);
    public static final ResultArray P_MAX = in("scores", "p_max_*", MAP);
    public static final ResultArray P_CLUSTER = in("scores", "p_cluster_*", MAP);
    public static final ResultArray FORWARD = in("directions", "forward_*", MAP);
    public static final ResultArray REVERSE = in("directions", "reverse_*", MAP);
    public static final ResultArray UNFILTERED =
            in("unfiltered", "unfiltered_*", MAP_OF_BAND).as("score");
    public static final ResultArray NULL = in("null", "null_*", PERMUTATION, MAP);
    public static final ResultArray NULL_DIFFERENCE = in("null", "null_difference_*", PERMUTATION, MAP);
    public static final ResultArray NULL_FILTERED = in("null", "null_filtered_*", PERMUTATION, MAP);
    public static final ResultArray SHUFFLES = in("null-shuffles", "shuffles", PERMUTATION, TRIAL);

    // The design, and what the models of the observed labels did.
    public static final ResultArray WINDOW_EDGES = in("windows", "windows", TIME, END);
    public static final ResultArray TRIAL_LABELS = in("labels", "labels", TRIAL).as("label");
    public static final ResultArray TRIAL_SIDES = in("labels", "sides", TRIAL);
    public static final ResultArray TRIAL_GROUPS = in("labels", "groups", TRIAL).as("group");
    public static final ResultArray TRIAL_FOLDS =
            in("folds", "folds", REPEAT, TRIAL).as("fold");
    public static final ResultArray TRIAL_AVERAGES = in("folds", "supertrials", REPEAT, TRIAL);
    public static final ResultArray FOLD_SCORE =
            in("fold-scores", "fold_*", REPEAT, FOLD, TIME).as("score");
    public static final ResultArray CHOSEN = in("chosen", "chosen_*", REPEAT, FOLD, TIME);
    public static final ResultArray WEIGHTS =
            in("weights", "weights", TIME, FEATURE).as("weight");
    public static final ResultArray PATTERNS =
            in("weights", "patterns", TIME, FEATURE).as("pattern");
    public static final ResultArray CONFUSION =
            in("confusion", "confusion", TIME, TRUE_CLASS, PREDICTED_CLASS).as("count");
    public static final ResultArray ROC =
            in("roc", "roc", TIME, CLASS, FALSE_POSITIVE_RATE).as("true_positive_rate");
    public static final ResultArray DECISIONS =
            in("decisions", "decisions", REPEAT, TRIAL, TIME, CLASS).as("decision");
    public static final ResultArray PREDICTED = in("predicted", "predicted", TRIAL, TIME);

    // Saved models.
    public static final ResultArray CHOSEN_ONCE = in("chosen", "chosen_*", TIME);
    public static final ResultArray AMPLITUDES = in("amplitudes", "amplitudes", CHANNEL);
    public static final ResultArray FEATURE_OFFSETS = in("feature_offsets", "feature_offsets", FEATURE);
    public static final ResultArray FEATURE_UNITS = in("feature_units", "feature_units", FEATURE);
    public static final ResultArray PARAMETERS = in("", "parameters_*");

    // The sliding filter.
    public static final ResultArray BAND_EDGES = in("edges", "edges", BAND, END);
    public static final ResultArray RESPONSES = in("responses", "responses", BAND, RESPONSE_FREQUENCY);

    // Dissimilarities and reliability.
    public static final ResultArray RDM =
            in("rdm", "rdm", TIME, CLASS, OTHER_CLASS).as("dissimilarity");
    public static final ResultArray PAIR_P = in("rdm", "pair_p", TIME, CLASS, OTHER_CLASS);
    public static final ResultArray PAIR_P_MAX = in("rdm", "pair_p_max", TIME, CLASS, OTHER_CLASS);
    public static final ResultArray MODEL_RDMS = in("model-rdms", "model_rdms", ArrayAxis.MODEL, CLASS, OTHER_CLASS);
    public static final ResultArray SPLIT_CORRELATIONS = in("splits", "split_correlations", SPLIT, CHANNEL, TIME);
    public static final ResultArray SIZE_RELIABILITY = in("sizes", "size_reliability", DRAW, SIZE, CHANNEL);

    // Fourier-ICA and spectral decoding.
    public static final ResultArray MIXING = in("mixing", "mixing", CHANNEL, COMPONENT);
    public static final ResultArray UNMIXING = in("unmixing", "unmixing", COMPONENT, CHANNEL);
    public static final ResultArray SPECTRA = in("spectra", "spectra", COMPONENT, FREQUENCY);
    public static final ResultArray OBJECTIVE = in("objective", "objective", COMPONENT);
    public static final ResultArray FOURIER_WINDOWS = in("windows", "windows", WINDOW, FIELD);
    public static final ResultArray OUTLIERS = in("labels", "outliers", WINDOW);
    public static final ResultArray WINDOW_LABELS =
            in("labels", "labels", WINDOW).as("label");
    public static final ResultArray METHOD_ACCURACY = in("scores", "score_accuracy", METHOD);
    public static final ResultArray METHOD_PENALTY = in("scores", "penalty", METHOD);
    public static final ResultArray METHOD_FOLDS = in("fold-scores", "fold_accuracy", METHOD, FOLD);
    public static final ResultArray METHOD_CONFUSION =
            in("confusion", "confusion", METHOD, TRUE_CLASS, PREDICTED_CLASS).as("count");
    public static final ResultArray METHOD_PREDICTIONS =
            in("predictions", "predictions", METHOD, WINDOW).as("prediction");
    public static final ResultArray VALIDATION_ACCURACY = in("validation", "validation_accuracy", METHOD, PENALTY);
    public static final ResultArray COEFFICIENTS =
            in("coefficients", "coefficients", METHOD, CLASS, COMPONENT).as("coefficient");
    public static final ResultArray SPECTRAL_WEIGHTS =
            in("spectral-weights", "spectral_weights", METHOD, CLASS, COMPONENT, FREQUENCY);
    public static final ResultArray CLASS_SPECTRA = in("class-spectra", "class_spectra", CLASS, COMPONENT, FREQUENCY);
    public static final ResultArray COMPONENT_PATTERNS =
            in("patterns", "patterns", COMPONENT, CHANNEL).as("pattern");
    public static final ResultArray MEMBER_PATTERNS =
            in("patterns", "patterns", MEMBER, CHANNEL).as("pattern");
    public static final ResultArray MEMBERS = in("members", "members", MEMBER, FIELD);
    public static final ResultArray MEMBER_COEFFICIENTS =
            in("coefficients", "coefficients", MEMBER).as("coefficient");
    public static final ResultArray MEMBER_WEIGHTS = in("spectral-weights", "spectral_weights", MEMBER, FREQUENCY);

    // Groups.
    public static final ResultArray MEAN = in("scores", "mean", MAP);
    public static final ResultArray SEM = in("scores", "sem", MAP);
    public static final ResultArray MEAN_LOW = in("scores", "mean_low", MAP);
    public static final ResultArray MEAN_HIGH = in("scores", "mean_high", MAP);
    public static final ResultArray BASELINE_MAP = in("scores", "baseline", MAP);
    public static final ResultArray AGAINST_SEM = in("scores", "against_sem", MAP);
    public static final ResultArray EFFECT = in("scores", "effect", MAP);
    public static final ResultArray EFFECT_LOW = in("scores", "effect_low", MAP);
    public static final ResultArray EFFECT_HIGH = in("scores", "effect_high", MAP);
    public static final ResultArray EFFECT_SIZE = in("scores", "effect_size", MAP);
    public static final ResultArray EFFECT_SIZE_LOW = in("scores", "effect_size_low", MAP);
    public static final ResultArray EFFECT_SIZE_HIGH = in("scores", "effect_size_high", MAP);
    public static final ResultArray STATISTIC = in("scores", "statistic", MAP);
    public static final ResultArray P_CORRECTED = in("scores", "p", MAP);
    public static final ResultArray P_UNCORRECTED = in("scores", "p_uncorrected", MAP);
    public static final ResultArray CLUSTERS = in("scores", "clusters", MAP).as("cluster");
    public static final ResultArray PREVALENCE = in("scores", "prevalence", MAP);
    public static final ResultArray P_MAJORITY = in("scores", "p_majority", MAP);
    public static final ResultArray TYPICAL = in("scores", "typical", MAP);
    public static final ResultArray CEILING_LOW = in("scores", "ceiling_low", MAP);
    public static final ResultArray CEILING_HIGH = in("scores", "ceiling_high", MAP);
    public static final ResultArray PREVALENCE_UNCORRECTED = in("scores", "prevalence_uncorrected", MAP);
    public static final ResultArray SUBJECT_SCORES =
            in("subjects", "scores", SUBJECT, MAP).as("score");
    public static final ResultArray AGAINST_SCORES =
            in("against", "against_scores", AGAINST_SUBJECT, MAP).as("score");

    private ResultArrays() {}
}
