package org.neurolane.internal.cli.decode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.Kernel;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.models.ModelKind;
import org.neurolane.internal.engine.models.ModelSettings;
import org.neurolane.internal.engine.models.Tuning;
import org.neurolane.internal.engine.result.Description;
import picocli.CommandLine.Option;

/** The flags that choose a model and its settings. */
public final class ModelOptions {
    enum Multiclass {
        VOTE,
        SUM
    }

    enum SolverChoice {
        BATCHED,
        LIBSVM
    }

    enum SearchChoice {
        NESTED,
        DEVELOPMENT
    }

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "lda (default), diagonal-lda, svm, squared-hinge, logistic, qda, forest; for numbers svr, ridge.")
    ModelKind model = ModelKind.LDA;

    @Option(
            names = "--shrinkage",
            split = ",",
            paramLabel = "S",
            description =
                    "auto (default: Ledoit-Wolf), or 0 to 1. Several values of this and the next five are searched.")
    List<String> shrinkage = new ArrayList<>();

    @Option(names = "--cost", split = ",", paramLabel = "C", description = "Default: 1, and 0.1 for svr.")
    double[] cost = {};

    @Option(
            names = "--gamma",
            split = ",",
            paramLabel = "G",
            description = "The kernel's gamma. Default: 1 / features.")
    double[] gamma = {};

    @Option(
            names = "--epsilon",
            split = ",",
            paramLabel = "E",
            description = "The error that svr ignores. Default: 0.1.")
    double[] epsilon = {};

    @Option(names = "--alpha", split = ",", paramLabel = "A", description = "The penalty of ridge. Default: 1.")
    double[] alpha = {};

    @Option(names = "--nu", split = ",", paramLabel = "NU", description = "With --solver libsvm: nu-SVC or nu-SVR.")
    double[] nu = {};

    @Option(names = "--kernel", paramLabel = "NAME", description = "linear (default), rbf or poly.")
    @Nullable
    Kernel kernel;

    @Option(names = "--degree", paramLabel = "N", description = "Of the poly kernel. Default: 3.")
    @Nullable
    Integer degree;

    @Option(names = "--coef0", paramLabel = "X", description = "Of the poly kernel. Default: 0.")
    @Nullable
    Double coef0;

    @Option(names = "--trees", paramLabel = "N", description = "Of the forest. Default: 128.")
    @Nullable
    Integer trees;

    @Option(
            names = "--min-leaf",
            paramLabel = "N",
            description = "The fewest trials in a leaf of the forest. Default: 1.")
    @Nullable
    Integer minLeaf;

    @Option(
            names = "--class-weight",
            split = ",",
            paramLabel = "WEIGHT",
            description = "balanced, or weights such as target=5.")
    List<String> classWeight = new ArrayList<>();

    @Option(
            names = "--multiclass",
            paramLabel = "RULE",
            description = "How an svm's pairs of classes decide: vote (default) or sum of margins.")
    @Nullable
    Multiclass multiclass;

    @Option(names = "--solver", paramLabel = "NAME", description = "batched (default), or libsvm for LIBSVM itself.")
    @Nullable
    SolverChoice solver;

    @Option(
            names = "--search",
            paramLabel = "KIND",
            description = "Judge several values by nested folds (default), or on one development fold.")
    @Nullable
    SearchChoice search;

    @Option(names = "--search-folds", paramLabel = "N", description = "The inner folds of a search. Default: 5.")
    @Nullable
    Integer searchFolds;

    /** The default analysis with this model. */
    public DecodingSettings settings() {
        var given = new LinkedHashMap<String, @Nullable Object>();
        given.put("shrinkage", shrinkages());
        given.put("cost", cost);
        given.put("gamma", gamma);
        given.put("epsilon", epsilon);
        given.put("alpha", alpha);
        given.put("nu", nu);
        given.put("kernel", kernel);
        given.put("degree", degree);
        given.put("coef0", coef0);
        given.put("trees", trees);
        given.put("min-leaf", minLeaf);
        given.put("class-weight", classWeight.isEmpty() ? null : classWeight);
        given.put("multiclass", multiclass);
        given.put("solver", solver);
        var settings = new ModelSettings(model, new Description());
        for (var entry : given.entrySet()) {
            Object value = entry.getValue();
            if (value != null && !(value instanceof double[] numbers && numbers.length == 0)) {
                settings = settings.with(entry.getKey(), value);
            }
        }
        if ((search != null || searchFolds != null) && settings.searched().isEmpty()) {
            throw new BadInputException("There is nothing to --search. Give several values, as in --cost 0.01,1,100.");
        }
        return DecodingSettings.of(settings)
                .with(new Tuning(
                        searchFolds == null ? Tuning.DEFAULT.folds() : searchFolds,
                        search != SearchChoice.DEVELOPMENT));
    }

    private double[] shrinkages() {
        return shrinkage.equals(List.of("auto"))
                ? new double[0]
                : shrinkage.stream()
                        .mapToDouble(text -> Labels.number(text.strip())
                                .orElseThrow(() -> new BadInputException(
                                        "--shrinkage is auto, or numbers from 0 to 1. It cannot be '" + text + "'.")))
                        .toArray();
    }
}
