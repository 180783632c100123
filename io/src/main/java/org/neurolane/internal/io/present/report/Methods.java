package org.neurolane.internal.io.present.report;

import java.util.List;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;

/** The methods paragraph of a result, generated from its settings. */
final class Methods {
    private Methods() {}

    static Prose of(Result result) {
        Description description = result.description();
        var prose = new Prose(description.child("settings"));
        prose.say("The analysis was run with Neurolane {0}.", description.text("program"));
        input(prose.about(description.child(description.has("source") ? "source_input" : "input")), description);
        if (description.text("analysis").equals("group")) {
            Prose source = prose.about(description.child("source_settings"));
            analysis(source, description.text("source"), description);
            source.sayIf(
                    "permutations",
                    source.number("permutations") > 0
                            ? "Each subject was also analysed with {permutations} permutations of the labels."
                            : "");
            source.finish();
            group(prose, description);
            if (result.arrays().has("ceiling_low")) {
                prose.say(
                        "The noise ceiling runs from each subject's mean correlation with the mean RDM of the others to that with the mean of all ([Nili2014]).");
            }
        } else {
            analysis(prose, description.text("analysis"), description);
            if (result.arrays().has("weights") && result.arrays().has("patterns")) {
                prose.say("Weights were transformed into activation patterns ([Haufe2014]).");
            }
            significance(prose, description);
        }
        prose.finish();
        return prose;
    }

    private static void analysis(Prose prose, String analysis, Description description) {
        switch (analysis) {
            case "decode", "train", "predict" -> DecodingMethods.tell(prose, description);
            case "bands" -> {
                DecodingMethods.tell(prose, description);
                FrequencyMethods.bands(prose);
            }
            case "ica" -> FrequencyMethods.ica(prose, description);
            case "spectral" -> {
                FrequencyMethods.ica(prose, description);
                FrequencyMethods.spectral(prose, description);
            }
            case "spectral-clusters" -> FrequencyMethods.clusters(prose, description);
            case "rsa" -> SimilarityMethods.rsa(prose, description);
            case "reliability" -> SimilarityMethods.reliability(prose, description);
            default -> {}
        }
        prose.sayIf("seed", "Random choices followed from the seed {seed}.");
    }

    /** The steps of reading that change the data. The others only say where the data are in a file. */
    private static void input(Prose prose, Description description) {
        List<String> filter = prose.items("filter");
        if (filter.size() == 2) {
            boolean low = prose.number("filter") > 0;
            boolean high = filter.get(1).matches("\\d.*") && !filter.get(1).equals("0");
            prose.say(
                    "The recording was {0} with a zero-phase FIR filter.",
                    low && high
                            ? "band-pass filtered from " + filter.get(0) + " to " + filter.get(1) + " Hz"
                            : low
                                    ? "high-pass filtered at " + filter.get(0) + " Hz"
                                    : "low-pass filtered at " + filter.get(1) + " Hz");
        }
        prose.sayIf("epoch", "Epochs ran from {0} s around each event.", prose.span("epoch"));
        prose.sayIf("baseline", "Each channel's mean from {0} s was subtracted.", prose.span("baseline"));
        prose.sayIf("reject", "Trials that exceeded a peak-to-peak limit ({reject}) were dropped.");
        prose.sayIf("resample", "The data were resampled to {resample} Hz.");
        crop(prose, "Only times {0} were analysed.");
        prose.sayIf("groups", "Trials were grouped by {groups}.");
        String channels = Overview.channels(description);
        if (!channels.isEmpty() && description.texts("subjects").isEmpty()) {
            String classes = Overview.classes(description);
            prose.say(
                    classes.isEmpty() ? "The data had {0}." : "The data had {0}, and the classes {1}.",
                    channels,
                    classes);
        }
    }

    private static void crop(Prose prose, String template) {
        String from = prose.on("tmin") ? "from " + prose.get("tmin") + " s" : "";
        String to = prose.on("tmax") ? " up to " + prose.get("tmax") + " s" : "";
        if (!(from + to).isEmpty()) {
            prose.say(template, (from + to).strip());
        }
    }

    private static void significance(Prose prose, Description description) {
        prose.skip("permutations");
        if (description.integer("permutations") > 0) {
            prose.say(
                    "Significance was assessed with {0} permutations of the labels, each of which held for all times and"
                            + " folds, and was corrected by cluster mass ([Maris2007]) or by the maximum statistic ([Nichols2002]).",
                    description.integer("permutations"));
        }
    }

    /** The test writes its own sentence, which tells most of its settings. */
    private static void group(Prose prose, Description description) {
        crop(prose, "The group test covered the times {0}.");
        prose.sayIf("average", "Maps were averaged over those times.");
        prose.quote(description.text("method"));
        prose.skip("test", "tail", "alpha", "correction", "threshold", "draws", "trim", "false-positives", "tfce");
        prose.skip("metric", "weights", "independent");
        prose.sayIf(
                "chance",
                Double.isNaN(prose.number("chance"))
                        ? "The baseline was set to {chance}."
                        : "Chance was taken to be {chance}.");
        prose.sayIf("radius", "Channels within {radius} m of each other counted as neighbours.");
        prose.sayIf("mixed-channels", "Subjects were allowed to differ in their channels.");
        prose.sayIf(
                "seed",
                description.integer("draws") > 0 && !description.flag("enumerated")
                        ? "Draws followed from the seed {seed}."
                        : "");
    }
}
