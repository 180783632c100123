package org.neurolane.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.read.input.Runs;
import org.neurolane.internal.io.read.input.Target;
import org.neurolane.internal.io.read.recording.ReadOptions;
import org.neurolane.internal.io.read.recording.ReadOptions.Range;
import picocli.CommandLine.Option;

/** The flags of every command that reads data. */
public final class InputOptions {
    @Option(
            names = "--label",
            paramLabel = "FIELD",
            description =
                    "The metadata column, event field or trialinfo column that holds the label; 'file' makes each input a class. Default: the event's name.")
    @Nullable
    String label;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "Labels from a CSV, TSV, .npy or .mat file, one row per trial; --label picks the column.")
    @Nullable
    Path labels;

    @Option(
            names = "--classes",
            split = ",",
            paramLabel = "CLASS",
            description = "Which classes, in this order; left=1+3,right=2+4 merges and renames. Default: all, sorted.")
    List<String> classes = new ArrayList<>();

    @Option(
            names = "--events",
            split = ",",
            paramLabel = "NAME",
            description = "Only events or trials of these names, whatever the label is.")
    List<String> events = new ArrayList<>();

    @Option(
            names = "--groups",
            paramLabel = "FIELD",
            description = "The field that holds runs or blocks; 'file' makes each input a group.")
    @Nullable
    String groups;

    @Option(
            names = "--picks",
            split = ",",
            paramLabel = "CHANNEL",
            description = "data (default: good EEG, MEG and intracranial channels), all, types or names.")
    List<String> picks = new ArrayList<>();

    @Option(
            names = "--epoch",
            arity = "2",
            paramLabel = "TMIN TMAX",
            hideParamSyntax = true,
            description = "Cut a continuous recording around its events, in seconds.")
    double[] epoch = {};

    @Option(
            names = "--baseline",
            arity = "2",
            paramLabel = "A B",
            hideParamSyntax = true,
            description = "Subtract each trial's mean from A to B seconds.")
    double[] baseline = {};

    @Option(
            names = "--filter",
            arity = "2",
            paramLabel = "LOW HIGH",
            hideParamSyntax = true,
            description = "Keep this band, in hertz, with a zero-phase FIR filter; 0 leaves an edge open.")
    double[] filter = {};

    @Option(names = "--resample", paramLabel = "HZ", description = "Change the sampling rate.")
    @Nullable
    Double resample;

    @Option(
            names = "--reject",
            split = ",",
            paramLabel = "LIMIT",
            description = "Drop trials past this peak-to-peak amplitude: 100e-6, or eeg=100e-6,eog=250e-6.")
    List<String> reject = new ArrayList<>();

    @Option(names = "--tmin", paramLabel = "S", description = "Crop before this time.")
    @Nullable
    Double tmin;

    @Option(names = "--tmax", paramLabel = "S", description = "Crop after this time.")
    @Nullable
    Double tmax;

    @Option(names = "--trigger-channel", paramLabel = "NAME", description = "Take the events from this channel.")
    @Nullable
    String triggerChannel;

    @Option(
            names = "--trigger-mask",
            paramLabel = "BITS",
            description = "Keep only these bits of each trigger code, such as 255.")
    @Nullable
    Long triggerMask;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The variable of a .mat or .npz file that holds the samples.")
    @Nullable
    String variable;

    @Option(
            names = "--axes",
            split = ",",
            paramLabel = "AXIS",
            description = "The order of a plain array's axes. Default: trials,channels,times.")
    List<String> axes = new ArrayList<>();

    @Option(names = "--sfreq", paramLabel = "HZ", description = "The sampling rate of a plain array.")
    @Nullable
    Double sfreq;

    @Option(
            names = "--first-time",
            paramLabel = "S",
            description = "The time of the first sample of a plain array's trials.")
    @Nullable
    Double firstTime;

    /** The flags' values. Change a copy with {@link ReadOptions#with} to read other classes or channels. */
    public ReadOptions options() {
        var options = new ReadOptions();
        options.label = label;
        options.labels = labels;
        options.classes = List.copyOf(classes);
        options.events = List.copyOf(events);
        options.groups = groups;
        options.picks = List.copyOf(picks);
        options.epoch = range("--epoch", epoch);
        options.baseline = range("--baseline", baseline);
        options.filter = range("--filter", filter);
        options.resample = resample;
        options.reject = List.copyOf(reject);
        options.tmin = tmin;
        options.tmax = tmax;
        options.triggerChannel = triggerChannel;
        options.triggerMask = triggerMask;
        options.variable = variable;
        options.axes = List.copyOf(axes);
        options.sfreq = sfreq;
        options.firstTime = firstTime;
        return options;
    }

    private static @Nullable Range range(String flag, double[] values) {
        if (values.length > 2) {
            throw new BadInputException(flag + " is given twice. Give it once.");
        }
        return values.length == 0 ? null : new Range(values[0], values[1]);
    }

    /** Reads one subject's runs as trials of the chosen classes. */
    public Input read(List<Path> files, Storage storage) {
        return read(files, Target.CLASSES, storage);
    }

    public Input read(List<Path> files, Target target, Storage storage) {
        return Input.read(files, options(), target, storage);
    }

    /** Opens one subject's runs, for analyses of continuous signals. */
    public Runs open(List<Path> files) {
        return Runs.open(files, options());
    }
}
