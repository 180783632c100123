package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.recording.Signal;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.read.table.Table;

/** Events on a trigger channel: as in MNE, each sample at which the code rises. */
final class Triggers {
    private static final int CHUNK = 1 << 16;
    private static final int SIXTEEN_BITS = 0xFFFF;

    /** The channels that sum up a system's separate trigger lines. */
    private static final List<String> COMBINED = List.of("STI101", "STI 014", "STI014", "Status", "UPPT001");

    private Triggers() {}

    static Optional<Channel> usual(Recording recording) {
        return recording.channels().stream()
                .filter(channel -> channel.type() == ChannelType.STIM)
                .min(Comparator.comparingInt(channel ->
                        COMBINED.contains(channel.name()) ? COMBINED.indexOf(channel.name()) : COMBINED.size()));
    }

    /** Makes a channel a trigger channel, since as a feature it would give the labels away. */
    static Recording mark(Recording recording, String wanted) {
        String name = Table.find(recording.channelNames(), wanted)
                .orElseThrow(() -> new InputProblem(
                        "--trigger-channel: %s has no channel '%s'.",
                        "It has: %s.", recording.file(), wanted, recording.channelNames()));
        List<Channel> marked = Each.map(
                recording.channels(),
                channel -> channel.name().equals(name)
                        ? new Channel(name, ChannelType.STIM, channel.unit(), null)
                        : channel);
        return recording.withChannels(marked, recording.bad());
    }

    static List<Event> events(Recording recording, Settings options, Sources sources) {
        List<String> names = recording.channelNames();
        String wanted = options.find(TRIGGER_CHANNEL).orElse(null);
        Optional<String> name = wanted == null ? usual(recording).map(Channel::name) : Table.find(names, wanted);
        if (name.isEmpty()) {
            return List.of();
        }
        if (wanted == null
                && !COMBINED.contains(name.get())
                && recording.channels().stream()
                                .filter(channel -> channel.type() == ChannelType.STIM)
                                .count()
                        > 1) {
            sources.warn(recording.file() + " has several trigger channels, and " + name.get()
                    + " was read. Choose with --trigger-channel.");
        }
        // BioSemi keeps the amplifier's state above the 16 trigger bits.
        long mask = options.find(TRIGGER_MASK).orElse(recording.format().startsWith("BDF") ? SIXTEEN_BITS : -1L);
        int channel = names.indexOf(name.get());
        List<Event> events = scan(recording.signal(), channel, 1, mask);
        // Codes that were stored as if they were microvolts all round to zero in volts.
        boolean inMicrovolts = events.isEmpty()
                && wanted != null
                && recording.channels().get(channel).unit().equals("V");
        return inMicrovolts ? scan(recording.signal(), channel, 1e6, mask) : events;
    }

    private static List<Event> scan(Signal signal, int channel, double scale, long mask) {
        List<Event> events = new ArrayList<>();
        double[] values = new double[CHUNK];
        long held = 0;
        int since = 0;
        boolean rose = false;
        for (int from = 0, count; from < signal.samples(); from += count) {
            count = Math.min(CHUNK, signal.samples() - from);
            signal.read(0, from, count, new int[] {channel}, values);
            for (int i = 0; i < count; i++) {
                long code = unsigned(Math.round(scale * values[i])) & mask;
                if (code != held) {
                    if (rose) {
                        events.add(Event.at(since, from + i - since, Long.toString(held)));
                    }
                    since = from + i;
                    rose = code > held && since > 0;
                    held = code;
                }
            }
        }
        if (rose) {
            events.add(Event.at(since, signal.samples() - since, Long.toString(held)));
        }
        return events;
    }

    /** A negative code is one whose top trigger line was stored in the sign bit. */
    private static long unsigned(long code) {
        return code >= 0 ? code : code >= Short.MIN_VALUE ? code & SIXTEEN_BITS : code & 0xFFFFFFFFL;
    }
}
