package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.ArraySource;
import org.neurolane.internal.engine.result.Sensors;
import org.neurolane.internal.engine.stats.Lattice;

/**
 * The axes of a map.
 *
 * @param coordinates for each axis, its times or frequencies; indices for channels and in a bare array
 */
record Layout(List<String> axes, double[][] coordinates, List<Channel> channels) {
    private static final Map<String, String> ARRAYS =
            Map.of("time", "times", "test-time", "times", "band", "frequencies", Lattice.CHANNEL, "");

    static Layout of(Member member, List<String> axes, int[] shape) {
        ArraySource arrays = member.result().arrays();
        List<Channel> channels = Sensors.of(member.result().description());
        require(
                axes.size() == shape.length && ARRAYS.keySet().containsAll(axes),
                member.name() + " has no map over times, bands or channels. Give results of decode, bands or rsa.");
        double[][] coordinates = new double[shape.length][];
        for (int axis = 0; axis < shape.length; axis++) {
            String array = ARRAYS.getOrDefault(axes.get(axis), "");
            coordinates[axis] = arrays.has(array)
                    ? arrays.doubles(array)
                    : IntStream.range(0, shape[axis]).asDoubleStream().toArray();
            require(
                    shape[axis] == (array.isEmpty() ? channels.size() : coordinates[axis].length),
                    Text.format(
                            "The %s axis of %s does not fit its map. Run its analysis again.",
                            axes.get(axis), member.name()));
        }
        return new Layout(axes, coordinates, channels);
    }

    int[] shape() {
        return Arrays.stream(coordinates).mapToInt(axis -> axis.length).toArray();
    }

    int cells() {
        return Arrays.stream(shape()).reduce(1, Math::multiplyExact);
    }

    boolean byChannel() {
        return axes.contains(Lattice.CHANNEL);
    }

    boolean isTime(int axis) {
        return axes.get(axis).endsWith("time");
    }

    /** A cell's index along an axis. */
    int index(int cell, int axis) {
        int rest = cell;
        for (int later = axes.size() - 1; later > axis; later--) {
            rest /= coordinates[later].length;
        }
        return rest % coordinates[axis].length;
    }

    List<String> channelNames() {
        return channels.stream().map(Channel::name).toList();
    }
}
