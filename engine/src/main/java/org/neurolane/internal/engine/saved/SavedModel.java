package org.neurolane.internal.engine.saved;

import static org.neurolane.internal.engine.result.ResultArrays.*;
import static org.neurolane.internal.engine.settings.FeatureSettings.KEEP_FLAT;
import static org.neurolane.internal.engine.settings.ScalingSettings.SCALE;
import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.BadInputException;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.features.FeatureLayout;
import org.neurolane.internal.engine.features.FeatureUnits;
import org.neurolane.internal.engine.features.Transforms;
import org.neurolane.internal.engine.features.Windows;
import org.neurolane.internal.engine.models.Predictor;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.result.Trained;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.kernels.decoding.Readout;

/** The models of {@code train}, in memory or in a folder. They come in blocks of 16 times. */
public record SavedModel(Contents contents) {
    /** The version of the models' layout, which can change apart from that of result folders. */
    static final int FORMAT = 1;

    public SavedModel {
        Description description = contents.description();
        if (Analysis.of(description) != Analysis.TRAIN) {
            throw new InputProblem(
                    "This is a result of %s, which keeps no models.",
                    "Give a folder that train wrote.", description.text("analysis"));
        }
        if (description.integer("model-format") > FORMAT) {
            throw new InputProblem(
                    "These models have format %s, and this Neurolane reads formats up to %s.",
                    "Use a newer one.", description.integer("model-format"), FORMAT);
        }
        if (description.children("blocks").size()
                != Math.ceilDiv(contents.arrays().shape(TIMES.name())[0], PANEL)) {
            throw damaged("some times have no model");
        }
    }

    static BadInputException damaged(String how) {
        return new InputProblem("The saved models are damaged: %s.", "Copy or train them again.", how);
    }

    static ResultArray parameters(int block) {
        return PARAMETERS.of(Integer.toString(block));
    }

    public Trained result() {
        return new Trained(contents);
    }

    Readout readout() {
        return Text.choice(
                Readout.class, "The model's readout", contents.description().text("readout"));
    }

    /** The steps before the windows. Models that do not say that they skip flat stretches were trained on them. */
    Trials transform(Trials matched, Resources resources) {
        Settings settings = result().settings();
        boolean keepsFlat = Transforms.inDecibels(settings)
                && !contents.description().child("windows").flag("skip-flat");
        return Transforms.apply(keepsFlat ? settings.with(KEEP_FLAT, true) : settings, matched, resources);
    }

    /** The channels that were flat in training too. */
    List<String> flatChannels() {
        double[] amplitudes = result().doubles(AMPLITUDES);
        List<String> names = Each.map(result().channels(), Channel::name);
        return Each.take(names, Each.where(amplitudes.length, channel -> amplitudes[channel] == 0));
    }

    /** Windows come from their stored samples, not from seconds that another rounding could turn into others. */
    FeatureLayout layout(List<Channel> transformed) {
        Description stored = contents.description().child("windows");
        int width = (int) stored.integer("width");
        int step = (int) stored.integer("step");
        boolean decibels = Transforms.inDecibels(result().settings());
        var windows = new Windows(width, step, result().shape(TIMES)[0], stored.flag("keep-samples"), decibels);
        return new FeatureLayout(transformed, windows, result().settings().get(SCALE));
    }

    FeatureUnits units(FeatureLayout layout) {
        double[] offsets = result().doubles(FEATURE_OFFSETS);
        double[] units = result().doubles(FEATURE_UNITS);
        if (offsets.length != layout.features() || units.length != layout.features()) {
            throw damaged("their features do not fit their channels");
        }
        return new FeatureUnits(
                offsets, units, new int[units.length], layout.windows().perChannel());
    }

    /** The numbers in the largest block. */
    long mostParameters() {
        return IntStream.range(0, contents.description().children("blocks").size())
                .filter(block -> result().has(parameters(block)))
                .mapToLong(block -> result().shape(parameters(block))[0])
                .max()
                .orElse(0);
    }

    List<Predictor> predictors(int block) {
        Description stored = contents.description().children("blocks").get(block);
        float[] numbers = result().floats(parameters(block));
        if (ModelWriter.checksum(numbers) != stored.integer("crc32")) {
            throw damaged(parameters(block).name() + ".npy has changed");
        }
        return Each.map(stored.children("models"), new ModelReader(numbers)::read);
    }

    /** Writes the arrays, and returns the description. */
    public Description copyTo(ArraySink out) {
        ArraySource arrays = contents.arrays();
        for (String name : arrays.names()) {
            if (name.startsWith(PARAMETERS.of("").name())) {
                out.put(name, arrays.floats(name), arrays.shape(name));
            } else {
                out.copy(arrays, name);
            }
        }
        return contents.description().without("files");
    }
}
