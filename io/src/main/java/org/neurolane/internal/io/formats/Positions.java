package org.neurolane.internal.io.formats;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.neurolane.Channel;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.TenFive;

/** Sensor positions as files give them: sometimes absent, and in any unit. */
final class Positions {
    private Positions() {}

    /** Null for the zeros or NaN that stand for an unknown position. */
    static @Nullable Position of(double right, double front, double up) {
        double size = Math.abs(right) + Math.abs(front) + Math.abs(up);
        return size > 0 && Double.isFinite(size) ? new Position(right, front, up) : null;
    }

    /** Tells metres, centimetres and millimetres apart by the size of a head, and scales anything else to that size. */
    static List<Channel> inMetres(List<Channel> channels) {
        double[] radii = channels.stream()
                .map(Channel::position)
                .filter(Objects::nonNull)
                .mapToDouble(at -> Math.hypot(Math.hypot(at.x(), at.y()), at.z()))
                .sorted()
                .toArray();
        if (radii.length == 0) {
            return channels;
        }
        double median = radii[radii.length / 2];
        double scale = DoubleStream.of(1, 1e-2, 1e-3)
                .filter(factor -> median * factor > 0.03 && median * factor < 0.3)
                .findFirst()
                .orElse(TenFive.RADIUS / median);
        return channels.stream()
                .map(channel -> {
                    Position at = channel.position();
                    return at == null
                            ? channel
                            : new Channel(
                                    channel.name(),
                                    channel.type(),
                                    channel.unit(),
                                    of(scale * at.x(), scale * at.y(), scale * at.z()));
                })
                .toList();
    }
}
