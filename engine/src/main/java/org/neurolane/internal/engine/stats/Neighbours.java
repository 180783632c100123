package org.neurolane.internal.engine.stats;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.neurolane.Channel;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;

/** Which sensors are next to which. The relation is symmetric, and no sensor is its own neighbour. */
public final class Neighbours {
    /** Takes in the diagonals of a square grid, but not the second ring of a hexagonal one. */
    private static final double SPACINGS = 1.6;

    /** In metres. On a sparse headset the first ring would reach across the head. */
    private static final double FAR = 0.1;

    /** Lets a sensor at the edge, or of a sparse headset, keep those about as near as its nearest. */
    private static final double NEAREST = 1.25;

    /** Sensors closer than this share of the array's width are at one place, as the three of an MEG triplet. */
    private static final double SAME_PLACE = 1e-3;

    private final int[][] lists;

    private Neighbours(int[][] lists) {
        this.lists = lists;
    }

    /** Sensors within 1.6 times the median spacing and 10 cm, or within 1.25 times the spacing at either of them. */
    public static Neighbours of(List<Channel> channels) {
        double[][] distances = distances(channels);
        double[] spacings = spacings(distances);
        double median = Arrays.stream(spacings).sorted().toArray()[spacings.length / 2];
        return within(
                distances,
                Arrays.stream(spacings)
                        .map(spacing -> Math.max(Math.min(FAR, SPACINGS * median), NEAREST * spacing))
                        .toArray());
    }

    /** Sensors at most {@code radius} metres apart. */
    public static Neighbours of(List<Channel> channels, double radius) {
        if (!(radius >= 0 && radius < 1)) {
            throw new InputProblem(
                    "The radius of a neighbourhood is in metres, such as 0.04.", "It cannot be %s.", radius);
        }
        double[] reach = new double[channels.size()];
        Arrays.fill(reach, radius);
        return within(distances(channels), reach);
    }

    /** Sensors without neighbours, for tests that do not join them. */
    public static Neighbours none(int sensors) {
        return new Neighbours(new int[sensors][0]);
    }

    /** Whether every channel has a position, and they are not all the same one. */
    public static boolean located(List<Channel> channels) {
        return channels.stream().allMatch(Neighbours::hasPosition)
                && channels.stream().map(Channel::position).distinct().count() >= Math.min(2, channels.size());
    }

    public int size() {
        return lists.length;
    }

    /** The neighbours of a sensor, in ascending order. */
    public int[] around(int sensor) {
        return lists[sensor].clone();
    }

    private static boolean hasPosition(Channel channel) {
        Position at = channel.position();
        return at != null && Double.isFinite(at.x() + at.y() + at.z());
    }

    private static double[][] distances(List<Channel> channels) {
        if (!located(channels)) {
            List<String> missing = channels.stream()
                    .filter(channel -> !hasPosition(channel))
                    .map(Channel::name)
                    .toList();
            throw new InputProblem(
                    "Neighbouring sensors are found from their positions, but %s.",
                    "Use a recording that stores positions, or leave such channels out with --picks.",
                    missing.isEmpty() ? "all channels are at one place" : "none is known for " + Text.list(missing));
        }
        List<Position> places = Each.map(channels, channel -> requireNonNull(channel.position()));
        return places.stream()
                .map(from -> Each.doubles(places, to -> distance(from, to)))
                .toArray(double[][]::new);
    }

    private static double distance(Position a, Position b) {
        double x = a.x() - b.x();
        double y = a.y() - b.y();
        double z = a.z() - b.z();
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Each sensor's distance to the nearest other place. */
    private static double[] spacings(double[][] distances) {
        double apart = SAME_PLACE * Arrays.stream(distances[0]).max().orElse(0);
        return Arrays.stream(distances)
                .mapToDouble(
                        row -> Arrays.stream(row).filter(d -> d > apart).min().orElse(0))
                .toArray();
    }

    private static Neighbours within(double[][] distances, double[] reach) {
        int[][] lists = new int[reach.length][];
        Arrays.setAll(
                lists, i -> Each.where(reach.length, j -> j != i && distances[i][j] <= Math.max(reach[i], reach[j])));
        return new Neighbours(lists);
    }
}
