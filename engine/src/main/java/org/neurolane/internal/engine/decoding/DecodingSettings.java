package org.neurolane.internal.engine.decoding;

import java.util.List;
import org.neurolane.Metric;
import org.neurolane.internal.engine.design.Sampling;
import org.neurolane.internal.engine.design.Validation;
import org.neurolane.internal.engine.features.Extraction;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.ModelSettings;
import org.neurolane.internal.engine.models.Tuning;
import org.neurolane.internal.engine.preprocess.Preprocessing;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.kernels.decoding.Measure;

/** Everything that decides the result of a decoding, apart from its data. */
public record DecodingSettings(
        Extraction extraction,
        Sampling sampling,
        Validation validation,
        Preprocessing preprocessing,
        ModelSettings model,
        Tuning tuning,
        Testing testing) {

    public static DecodingSettings of(ModelSettings model) {
        return new DecodingSettings(
                Extraction.DEFAULT,
                Sampling.DEFAULT,
                Validation.DEFAULT,
                Preprocessing.DEFAULT,
                model,
                Tuning.DEFAULT,
                new Testing(List.of(), false));
    }

    public DecodingSettings with(Extraction other) {
        return new DecodingSettings(other, sampling, validation, preprocessing, model, tuning, testing);
    }

    public DecodingSettings with(Sampling other) {
        return new DecodingSettings(extraction, other, validation, preprocessing, model, tuning, testing);
    }

    public DecodingSettings with(Validation other) {
        return new DecodingSettings(extraction, sampling, other, preprocessing, model, tuning, testing);
    }

    public DecodingSettings with(Preprocessing other) {
        return new DecodingSettings(extraction, sampling, validation, other, model, tuning, testing);
    }

    public DecodingSettings with(Tuning other) {
        return new DecodingSettings(extraction, sampling, validation, preprocessing, model, other, testing);
    }

    public DecodingSettings with(Testing other) {
        return new DecodingSettings(extraction, sampling, validation, preprocessing, model, tuning, other);
    }

    public List<Metric> metrics() {
        return testing.metricsFor(model.kind());
    }

    /** The metrics as the kernels name them. */
    public List<Measure> measures() {
        return metrics().stream().map(metric -> Measure.valueOf(metric.name())).toList();
    }

    /** What is fitted in each fold. {@code classes} is empty for regression. */
    public Estimator estimator(List<String> classes) {
        return Estimator.of(model, preprocessing, tuning, classes, measures().getFirst());
    }

    /** The settings by the names of their flags. */
    public Description describe() {
        return model.describe()
                .putAll(model.searched().isEmpty() ? new Description() : tuning.describe())
                .putAll(extraction.describe())
                .putAll(sampling.describe())
                .putAll(preprocessing.describe())
                .putAll(validation.describe())
                .put("metric", metrics())
                .put("generalize", testing.generalize());
    }
}
