package org.neurolane.internal.cli.frequency;

import java.io.PrintWriter;
import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;

/** What {@code spectral} prints. */
final class SpectralSummary {
    private SpectralSummary() {}

    static void scores(Result result, PrintWriter out) {
        Description description = result.description();
        List<String> methods = description.texts("methods");
        double[] accuracy = result.arrays().doubles("score_accuracy");
        double[] penalty = result.arrays().doubles("penalty");
        out.println(IcaCommand.describeFit(result));
        out.println(Text.format(
                "Accuracy for %s on %s %s (chance %.3f):",
                Text.list(description.texts("classes")),
                Text.count(result.arrays().shape("labels")[0], "window"),
                description.text("validation").equals("test")
                        ? "of the test runs"
                        : "of left-out " + description.text("validation"),
                description.child("chance").number("accuracy")));
        for (int method = 0; method < methods.size(); method++) {
            out.println(
                    Text.format("  %-13s %.3f   penalty %.2g", methods.get(method), accuracy[method], penalty[method]));
        }
    }

    static void clusters(Result result, PrintWriter out) {
        Description description = result.description();
        for (String label : description.texts("classes")) {
            List<Integer> sizes = description.children("clusters").stream()
                    .filter(cluster -> cluster.text("class").equals(label))
                    .map(cluster -> cluster.list("members").size())
                    .toList();
            out.println(
                    sizes.isEmpty()
                            ? label + ": no subject's classifier uses a component."
                            : Text.format(
                                    "%s: %s; the largest holds %d of %d subjects.",
                                    label,
                                    Text.count(sizes.size(), "cluster"),
                                    sizes.getFirst(),
                                    description.list("subjects").size()));
        }
    }
}
