package org.neurolane.internal.io.read.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.TenFive;
import org.neurolane.internal.io.read.array.Value;
import org.neurolane.internal.io.read.recording.ChannelNames;
import org.neurolane.internal.io.read.recording.Positions;
import org.neurolane.internal.io.read.recording.Unit;

/** The channels of a FieldTrip structure, from its {@code label}, {@code hdr}, {@code grad} and {@code elec}. */
final class FieldTripChannels {
    /** Systems whose x axis points to the nose and whose y axis to the left ear. */
    private static final String NOSE_FIRST = "(?i)(ctf|4d|bti|als|eeglab|yokogawa|ricoh).*";

    /** A structure that lists channels, such as {@code grad}. */
    private record Listing(Value structure, List<String> names, List<String> types, double[] positions) {
        static Listing of(Value structure) {
            double[] positions = Stream.of("chanpos", "elecpos", "pnt")
                    .map(field -> structure.get(field).numbers())
                    .filter(found -> found.length > 0)
                    .findFirst()
                    .orElse(new double[0]);
            return new Listing(
                    structure,
                    structure.get("label").texts(),
                    structure.get("chantype").texts(),
                    positions);
        }

        String lookUp(List<String> column, String name) {
            int index = names.indexOf(name);
            return index >= 0 && index < column.size() ? column.get(index) : "";
        }

        String system() {
            return structure.get("coordsys").text().isEmpty()
                    ? structure.get("type").text()
                    : structure.get("coordsys").text();
        }

        @Nullable
        Position position(String name, boolean noseFirst) {
            int at = 3 * names.indexOf(name);
            if (at < 0 || at + 3 > positions.length) {
                return null;
            }
            return noseFirst
                    ? Positions.of(-positions[at + 1], positions[at], positions[at + 2])
                    : Positions.of(positions[at], positions[at + 1], positions[at + 2]);
        }
    }

    private final Listing header;
    private final Listing meg;
    private final Listing eeg;
    private final List<Channel> channels;
    private final double[] gains;

    FieldTripChannels(Value data) {
        header = Listing.of(data.get("hdr"));
        meg = Listing.of(data.get("grad"));
        eeg = Listing.of(data.get("elec"));
        List<String> names = data.get("label").texts();
        List<String> units = header.structure.get("chanunit").texts();
        boolean megNoseFirst = meg.system().matches(NOSE_FIRST) || meg.names.contains("MLC11");
        boolean eegFrameKnown = !eeg.structure.get("coordsys").isEmpty();
        boolean eegNoseFirst = eegFrameKnown ? eeg.system().matches(NOSE_FIRST) : megNoseFirst;
        // Where the frame is not stated, standard names are the safer guide.
        boolean byName = !eegFrameKnown
                && 2
                                * eeg.names.stream()
                                        .filter(name -> TenFive.position(name) != null)
                                        .count()
                        > eeg.names.size();
        gains = new double[names.size()];
        List<Channel> found = new ArrayList<>();
        for (String name : names) {
            ChannelType type = type(name);
            // The units in grad are those of its forward model, not of the data.
            Unit unit = Unit.of(
                    type == ChannelType.MAG
                            ? "T"
                            : type == ChannelType.GRAD
                                    ? "T/m"
                                    : type == ChannelType.STIM ? "" : header.lookUp(units, name));
            gains[found.size()] = unit.factor();
            Position position = meg.names.contains(name)
                    ? meg.position(name, megNoseFirst)
                    : byName ? null : eeg.position(name, eegNoseFirst);
            found.add(new Channel(name, type, unit.name(), position));
        }
        channels = List.copyOf(found);
    }

    private ChannelType type(String name) {
        ChannelType usual = ChannelType.EEG;
        if (meg.names.contains(name)) {
            usual = name.matches("MEG ?\\d{3}[23]")
                    ? ChannelType.GRAD
                    : name.matches("[BGPQR].*") ? ChannelType.REF_MEG : ChannelType.MAG;
        } else if (!meg.names.isEmpty()
                && !eeg.names.contains(name)
                && !name.startsWith("EEG")
                && TenFive.position(name) == null) {
            usual = ChannelType.MISC;
        }
        ChannelType stated = Stream.of(meg, header, eeg)
                .flatMap(listing -> ChannelNames.type(listing.lookUp(listing.types, name)).stream())
                .findFirst()
                .orElse(usual);
        return stated == ChannelType.EEG || stated == ChannelType.MISC ? ChannelNames.guess(name, stated) : stated;
    }

    List<Channel> channels() {
        return channels;
    }

    double[] gains() {
        return gains;
    }
}
