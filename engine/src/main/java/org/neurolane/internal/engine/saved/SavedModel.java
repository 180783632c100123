package org.neurolane.internal.engine.saved;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.Scaling;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Transforms;
import org.neurolane.internal.engine.features.Windows;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.kernels.decoding.Readout;

/** The result of {@code train}, in memory or in a folder. Its models come in blocks of 16 times. */
public record SavedModel(Result result) {
    /** The version of the models' layout, which can change apart from that of result folders. */
    static final int FORMAT = 1;

    private static final String PARAMETERS = "parameters_";

    public SavedModel {
        Description description = result.description();
        if (!description.text("analysis").equals("train")) {
            throw new BadInputException("This is a result of " + description.text("analysis")
                    + ", which keeps no models. Give a folder that train wrote.");
        }
        if (description.integer("model-format") > FORMAT) {
            throw new BadInputException("These models have format " + description.integer("model-format")
                    + ", and this Neurolane reads formats up to " + FORMAT + ". Use a newer one.");
        }
        if (description.children("blocks").size()
                != Math.ceilDiv(result.arrays().shape("times")[0], PANEL)) {
            throw damaged("some times have no model");
        }
    }

    static BadInputException damaged(String how) {
        return new BadInputException("The saved models are damaged: " + how + ". Copy or train them again.");
    }

    static String parameters(int block) {
        return PARAMETERS + block;
    }

    public double[] times() {
        return result.arrays().doubles("times");
    }

    /** Empty for regression. */
    public List<String> classes() {
        return result.description().texts("classes");
    }

    /** The channels that trials must have. */
    public List<Channel> channels() {
        return Sensors.of(result.description());
    }

    Description settings() {
        return result.description().child("settings");
    }

    Readout readout() {
        return Text.choice(
                Readout.class, "The model's readout", result.description().text("readout"));
    }

    /** Windows come from their stored samples, not from seconds that another rounding could turn into others. */
    FeatureLayout layout(List<Channel> transformed) {
        Description stored = result.description().child("windows");
        var windows = new Windows(
                (int) stored.integer("width"),
                (int) stored.integer("step"),
                times().length,
                stored.flag("keep-samples"),
                Transforms.inDecibels(Transforms.of(settings())));
        return new FeatureLayout(
                transformed,
                windows,
                Arrays.stream(settings().text("scale").split(",", -1))
                        .filter(name -> !name.isEmpty())
                        .map(name -> Text.choice(Scaling.class, "The model's scaling", name))
                        .toList());
    }

    FeatureUnits units(FeatureLayout layout) {
        double[] offsets = result.arrays().doubles("feature_offsets");
        double[] units = result.arrays().doubles("feature_units");
        if (offsets.length != layout.features() || units.length != layout.features()) {
            throw damaged("their features do not fit their channels");
        }
        return new FeatureUnits(
                offsets, units, new int[units.length], layout.windows().perChannel());
    }

    List<Predictor> predictors(int block) {
        Description stored = result.description().children("blocks").get(block);
        float[] numbers = result.arrays().floats(parameters(block));
        if (ModelWriter.checksum(numbers) != stored.integer("crc32")) {
            throw damaged(parameters(block) + ".npy has changed");
        }
        return stored.children("models").stream()
                .map(new ModelReader(numbers)::read)
                .toList();
    }

    /** Writes the arrays, and returns the description. */
    public Description copyTo(ArraySink out) {
        ArraySource arrays = result.arrays();
        for (String name : arrays.names()) {
            if (name.startsWith(PARAMETERS)) {
                out.put(name, arrays.floats(name), arrays.shape(name));
            } else {
                out.put(name, arrays.doubles(name), arrays.shape(name));
            }
        }
        return result.description().without("files");
    }
}
