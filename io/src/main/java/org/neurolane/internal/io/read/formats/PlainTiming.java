package org.neurolane.internal.io.read.formats;

import static org.neurolane.internal.engine.settings.InputSettings.SFREQ;

import java.util.Arrays;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.array.Value.Structs;
import org.neurolane.internal.io.read.source.Bytes;
import org.neurolane.internal.io.read.source.Sources;

/** The time axis of plain arrays: from {@code times}, from a stated rate, or from the options. */
record PlainTiming(Bytes file, Structs variables, Settings options, Sources sources) {
    /** The stored times in seconds, once they are checked against the samples and the rate. */
    double[] seconds(double[] times, int samples) {
        if (variables.has("times") && times.length != samples) {
            throw file.refused(
                    "has %s for %s.",
                    "Give one for each, or the order of the axes with --axes.",
                    Text.count(times.length, "time"),
                    Text.count(samples, "sample"));
        }
        if (samples > 1 && times.length > 0) {
            double step = (times[samples - 1] - times[0]) / (samples - 1);
            if (!(step > 0)) {
                throw file.refused("has times that do not increase.", "Give the time of each sample in seconds.");
            } else if (Math.abs(step * statedRate() / 1000 - 1) < 0.01) {
                return Arrays.stream(times).map(time -> time / 1000).toArray();
            } else if (Math.abs(step * statedRate() - 1) > 0.01) {
                throw file.refused("has times that do not match its sampling rate.", "Correct one, or give --sfreq.");
            } else if (step >= 1) {
                sources.warn(file.file()
                        + " has times a second or more apart. If they are not seconds, give --sfreq and --first-time.");
            }
        }
        return times;
    }

    private double statedRate() {
        return Stream.of("sfreq", "srate", "fs", "Fs")
                .filter(variables::has)
                .mapToDouble(name -> variables.get(name).number())
                .findFirst()
                .orElse(Double.NaN);
    }

    double rate(double[] times, int samples) {
        if (options.has(SFREQ)) {
            return options.get(SFREQ);
        } else if (!Double.isNaN(statedRate())) {
            return statedRate();
        } else if (times.length > 1) {
            return (samples - 1) / (times[samples - 1] - times[0]);
        } else if (samples > 1) {
            warnOfNoRate(file, sources);
        }
        return 1;
    }

    static void warnOfNoRate(Bytes file, Sources sources) {
        sources.warn(file.file()
                + " states no sampling rate, so times are sample numbers. Give --sfreq and --first-time for seconds.");
    }
}
