package org.neurolane.internal.io.read.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.io.read.recording.Recording;

/** {@code --reject}: limits on the peak-to-peak amplitude of a trial's channels. */
final class Rejection {
    private final List<Channel> channels;
    private final double[] limits;

    /** A limit for a type also watches its good channels that are not picked, such as those for the eyes. */
    Rejection(List<String> entries, List<Channel> picked, List<Recording> runs) {
        Map<Channel, Double> limitOf = new LinkedHashMap<>();
        picked.forEach(channel -> limitOf.put(channel, Double.POSITIVE_INFINITY));
        for (String entry : entries) {
            int equals = entry.indexOf('=');
            double limit = Labels.number(entry.substring(equals + 1).strip()).orElse(0);
            Predicate<ChannelType> kind = Picks.types(
                    equals < 0 ? "data" : entry.substring(0, equals).strip().toLowerCase(Locale.ROOT));
            if (limit <= 0 || kind == null) {
                throw new InputProblem(
                        "--reject cannot be '%s'.",
                        "Give a limit in volts or tesla, such as 100e-6, or one for each type: eeg=100e-6,eog=250e-6.",
                        entry);
            }
            List<Channel> watched = Each.filter(picked, channel -> kind.test(channel.type()));
            if (watched.isEmpty()) {
                watched = Each.filter(
                        runs.getFirst().channels(),
                        channel -> kind.test(channel.type())
                                && runs.stream().noneMatch(run -> run.bad().contains(channel.name())));
            }
            if (watched.stream().map(Channel::unit).distinct().count() != 1) {
                throw new InputProblem(
                        "--reject=%s applies to %s of %s.",
                        "Give a limit for each type that it has, such as mag=4e-12,grad=4e-10.",
                        entry,
                        watched.isEmpty() ? "no channel" : "channels in different units",
                        runs.getFirst().file());
            }
            watched.forEach(channel -> limitOf.put(channel, limit));
        }
        channels = List.copyOf(limitOf.keySet());
        limits = Each.doubles(limitOf.values(), Double::doubleValue);
    }

    /** The picked channels, followed by those that are only watched. */
    List<Channel> channels() {
        return channels;
    }

    boolean rejects(double[] trial, int times) {
        for (int channel = 0; channel < limits.length; channel++) {
            if (Double.isFinite(limits[channel])) {
                var range = Arrays.stream(trial, channel * times, (channel + 1) * times)
                        .summaryStatistics();
                if (range.getMax() - range.getMin() > limits[channel]) {
                    return true;
                }
            }
        }
        return false;
    }
}
