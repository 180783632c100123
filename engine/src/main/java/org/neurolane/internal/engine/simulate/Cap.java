package org.neurolane.internal.engine.simulate;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.TenFive;

/** EEG channels with names and positions. */
final class Cap {
    /** In the order of a 64-channel cap, whose first channels are neighbours. */
    private static final List<String> ORDER = List.of("""
            Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7 CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz \
            Pz CPz Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 \
            P10 PO8 PO4 O2""".split(" ", -1));

    /** Smaller caps take these first, which keeps the head covered. */
    private static final List<String> FIRST = List.of("""
            Cz Pz Fz C3 C4 O1 O2 Fp1 Fp2 T7 T8 P3 P4 F3 F4 P7 P8 F7 F8 Oz FC1 FC2 CP1 CP2 FC5 FC6 CP5 CP6 AF3 AF4 \
            PO3 PO4""".split(" ", -1));

    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Cap() {}

    /** Up to 64 channels are of the 10-10 system. More lie on a spiral, and are numbered. */
    static List<Channel> of(int count, String unit) {
        if (count > ORDER.size()) {
            return Each.list(count, i -> new Channel("E" + (i + 1), ChannelType.EEG, unit, onSpiral(i, count)));
        }
        return Stream.concat(FIRST.stream(), ORDER.stream())
                .distinct()
                .limit(count)
                .sorted(Comparator.comparingInt(ORDER::indexOf))
                .map(name -> new Channel(name, ChannelType.EEG, unit, TenFive.position(name)))
                .toList();
    }

    private static Position onSpiral(int index, int count) {
        double height = 1 - (index + 0.5) / count;
        double across = TenFive.RADIUS * Math.sqrt(1 - height * height);
        double angle = index * GOLDEN_ANGLE;
        return new Position(across * StrictMath.cos(angle), across * StrictMath.sin(angle), TenFive.RADIUS * height);
    }

    /** A Gaussian of the distance between two channels, with a standard deviation in metres. */
    static double nearness(Channel one, Channel other, double width) {
        Position a = requireNonNull(one.position());
        Position b = requireNonNull(other.position());
        double distance = StrictMath.hypot(StrictMath.hypot(a.x() - b.x(), a.y() - b.y()), a.z() - b.z()) / width;
        return StrictMath.exp(-distance * distance / 2);
    }
}
