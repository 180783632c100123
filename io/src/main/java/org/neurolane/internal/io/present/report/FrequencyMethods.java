package org.neurolane.internal.io.present.report;

import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.io.present.chart.Numbers;
import org.neurolane.internal.io.present.figure.Words;

/** The sentences on the sliding filter, Fourier-ICA and spectral decoding. */
final class FrequencyMethods {
    private FrequencyMethods() {}

    static void bands(Prose prose) {
        boolean pass = prose.get("mode").equals("pass");
        prose.say(
                "The analysis was repeated with the same folds for each of {steps} bands, {width} Hz wide and {0} spaced from {1} Hz."
                        + " A zero-phase FIR filter (order {order}, {2} window) {3} ([Lopez2022]).",
                prose.get("spacing").equals("log") ? "logarithmically" : "evenly",
                prose.span("band"),
                Words.capital(prose.get("taper")),
                pass ? "kept only that band" : "removed the band, and the unfiltered score was subtracted");
    }

    static void ica(Prose prose, Description description) {
        Description ica = description.child("ica");
        prose.skip("components");
        prose.say(
                "Fourier-ICA ([Hyvarinen2010]) estimated {0} components from the Fourier transforms, from {1} Hz, of {window} s windows"
                        + " that overlapped by {2}%. It left out {3} as outliers, and kept the best of {4} of at most {iterations} iterations.",
                ica.integer("components"),
                prose.span("band"),
                Numbers.rounded(100 * prose.number("overlap"), 3),
                Text.count(ica.integer("outliers"), "window"),
                Text.count((long) prose.number("restarts"), "random start"));
    }

    static void spectral(Prose prose, Description description) {
        prose.skip("method");
        prose.say(
                "States were classified from the components' magnitudes by L1-penalised multinomial logistic regression, with the"
                        + " features of {0} ([Kauppi2013]). The penalty was chosen by leaving out training blocks, in {1}.",
                Prose.series(
                        description.texts("methods").stream().map(Words::method).toList()),
                folds(prose, "inner-folds"));
        prose.say(
                switch (description.text("validation")) {
                    case "test" -> "The classifiers were tested on a separate recording.";
                    case "groups" ->
                        "The classifiers were evaluated by leaving out one group at a time, with ICA refitted in each fold.";
                    default ->
                        "The classifiers were evaluated by leaving out whole blocks, in {0}, with ICA refitted in each fold.";
                },
                folds(prose, "folds"));
    }

    private static String folds(Prose prose, String setting) {
        return Double.isNaN(prose.number(setting)) ? "one fold for each" : prose.get(setting) + " folds";
    }

    static void clusters(Prose prose, Description description) {
        prose.say(
                "The patterns that each class used were clustered across {0} ([Kauppi2013]), with a pattern threshold of"
                        + " {pattern-threshold} and a cutoff of {cutoff}.",
                Text.count(description.texts("subjects").size(), "subject"));
    }
}
