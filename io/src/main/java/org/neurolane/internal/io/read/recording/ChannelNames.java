package org.neurolane.internal.io.read.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.TenFive;

/** What names and units tell about channels, in formats that say no more. */
public final class ChannelNames {
    private static final Pattern TRIGGER =
            Pattern.compile("STATUS|TRIGGERS?|TRIG\\d*|STIM?[ _]?\\d*|UPPT\\d+|MARKERS?");
    private static final Pattern EYE = Pattern.compile("(.*[^A-Z])?[HVLRIBS]?EOG.*");
    private static final Pattern HEART = Pattern.compile("(.*[^A-Z])?E[CK]G.*");
    private static final Pattern MUSCLE = Pattern.compile("(.*[^A-Z])?EMG.*");
    private static final Pattern OTHER =
            Pattern.compile("(DIG |RESP|TEMP|SAO2|SPO2|LIGHT|SOUND|EVENT|GSR|PLET|ERG|MISC|AUX).*");

    private ChannelNames() {}

    /** The type that a name gives away, such as VEOG or Status; otherwise {@code usual}. */
    public static ChannelType guess(String name, ChannelType usual) {
        String upper = name.toUpperCase(Locale.ROOT);
        if (TRIGGER.matcher(upper).matches()) {
            return ChannelType.STIM;
        } else if (EYE.matcher(upper).matches()) {
            return ChannelType.EOG;
        } else if (HEART.matcher(upper).matches()) {
            return ChannelType.ECG;
        } else if (MUSCLE.matcher(upper).matches()) {
            return ChannelType.EMG;
        } else if (OTHER.matcher(upper).matches()) {
            return ChannelType.MISC;
        }
        return upper.startsWith("SEEG ") ? ChannelType.SEEG : upper.startsWith("ECOG ") ? ChannelType.ECOG : usual;
    }

    /** A type as BIDS, FieldTrip, EEGLAB or MNE spell it. */
    public static Optional<ChannelType> type(String spelling) {
        return Optional.ofNullable(
                switch (spelling.strip().toLowerCase(Locale.ROOT)) {
                    case "eeg" -> ChannelType.EEG;
                    case "mag", "meg", "megmag", "meggrad", "megaxial", "meggradaxial" -> ChannelType.MAG;
                    case "grad", "megplanar", "meggradplanar" -> ChannelType.GRAD;
                    case "ecog" -> ChannelType.ECOG;
                    case "seeg" -> ChannelType.SEEG;
                    case "dbs" -> ChannelType.DBS;
                    case "ref-meg",
                            "ref_meg",
                            "megref",
                            "refmag",
                            "refgrad",
                            "refplanar",
                            "megrefmag",
                            "megrefgradaxial",
                            "megrefgradplanar" -> ChannelType.REF_MEG;
                    case "eog", "heog", "veog" -> ChannelType.EOG;
                    case "ecg", "ekg" -> ChannelType.ECG;
                    case "emg" -> ChannelType.EMG;
                    case "stim", "trig", "trigger", "digital trigger", "analog trigger" -> ChannelType.STIM;
                    case "misc",
                            "gsr",
                            "temp",
                            "resp",
                            "ppg",
                            "audio",
                            "pd",
                            "eyegaze",
                            "pupil",
                            "sysclock",
                            "clock",
                            "adc",
                            "dac",
                            "hlu",
                            "headloc",
                            "fiterr",
                            "ref",
                            "megother",
                            "other" -> ChannelType.MISC;
                    default -> null;
                });
    }

    /** Names for channels that have none. */
    public static List<Channel> numbered(int count, ChannelType type, String unit) {
        return Each.list(count, i -> new Channel("ch" + i, type, unit, null));
    }

    /** Numbers repeated names, as MNE does, and places EEG channels by their names if none has a position. */
    static List<Channel> complete(List<Channel> channels) {
        Map<String, Integer> counts = new HashMap<>();
        boolean placed = false;
        for (Channel channel : channels) {
            counts.merge(channel.name(), 1, Integer::sum);
            placed |= channel.type() == ChannelType.EEG && channel.position() != null;
        }
        // On caps numbered A1 to D32, C3 is just a number.
        placed |= channels.stream().anyMatch(channel -> channel.name().matches("[AC](1[1-9]|[23]\\d)"));
        Set<String> taken = new HashSet<>(counts.keySet());
        Map<String, Integer> next = new HashMap<>();
        List<Channel> complete = new ArrayList<>();
        for (Channel channel : channels) {
            String name = channel.name();
            if (counts.getOrDefault(name, 0) > 1) {
                do {
                    name = channel.name() + "-" + (next.merge(channel.name(), 1, Integer::sum) - 1);
                } while (!taken.add(name));
            }
            boolean mayBeEeg = channel.type() == ChannelType.EEG || channel.type() == ChannelType.UNKNOWN;
            Position position = !placed && mayBeEeg && channel.position() == null
                    ? TenFive.position(channel.name())
                    : channel.position();
            complete.add(new Channel(name, channel.type(), channel.unit(), position));
        }
        return List.copyOf(complete);
    }
}
