package org.neurolane.internal.io.present.scalp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.neurolane.Channel;
import org.neurolane.ChannelType;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Each;

/**
 * The sensors of one type, seen from above with the nose up. The head's outline is the unit circle.
 *
 * @param sites for each place, its channels as indices into all channels: two for a pair of planar gradiometers
 * @param xs each site's place; empty if too few channels have a position
 */
public record SensorLayout(
        ChannelType type, String unit, List<int[]> sites, List<String> names, double[] xs, double[] ys) {
    private static final double SAME_PLACE_METRES = 0.002;
    private static final int FEWEST_FOR_SPHERE = 12;

    public static List<SensorLayout> of(List<Channel> channels) {
        return Each.map(
                byType(channels),
                members -> of(channels, Arrays.stream(members).boxed().toList()));
    }

    /** The channels of each type and unit, whose values cannot share a scale with the others'. */
    public static List<int[]> byType(List<Channel> channels) {
        Map<String, List<Integer>> kinds = new LinkedHashMap<>();
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            kinds.computeIfAbsent(channel.type() + " " + channel.unit(), _ -> new ArrayList<>())
                    .add(i);
        }
        return Each.map(kinds.values(), members -> Each.ints(members, i -> i));
    }

    private static SensorLayout of(List<Channel> channels, List<Integer> members) {
        Channel first = channels.get(members.getFirst());
        List<Integer> placed = Each.filter(members, i -> isKnown(channels.get(i).position()));
        // Electrodes inside the head have no place on a map of its surface.
        boolean inside =
                List.of(ChannelType.SEEG, ChannelType.DBS, ChannelType.ECOG).contains(first.type());
        if (inside || 2 * placed.size() <= members.size()) {
            List<int[]> sites = Each.map(members, i -> new int[] {i});
            return new SensorLayout(
                    first.type(), first.unit(), sites, names(channels, sites), new double[0], new double[0]);
        }
        List<int[]> sites = sites(channels, placed, first.type() == ChannelType.GRAD);
        List<Position> places =
                Each.map(sites, site -> requireNonNull(channels.get(site[0]).position()));
        places = first.type() == ChannelType.EEG ? centred(places) : places;
        double[] radii = radii(places);
        double[] xs = new double[sites.size()];
        double[] ys = new double[sites.size()];
        for (int i = 0; i < xs.length; i++) {
            double azimuth = Math.atan2(places.get(i).y(), places.get(i).x());
            xs[i] = radii[i] * Math.cos(azimuth);
            ys[i] = radii[i] * Math.sin(azimuth);
        }
        return new SensorLayout(first.type(), first.unit(), sites, names(channels, sites), xs, ys);
    }

    private static boolean isKnown(@Nullable Position at) {
        double squared = at == null ? 0 : at.x() * at.x() + at.y() * at.y() + at.z() * at.z();
        return squared > 0 && Double.isFinite(squared);
    }

    /**
     * Moves the origin to the centre of the sphere that fits the electrodes. Head coordinates start some 4 cm lower,
     * which would crowd a cap into the middle of the head. Too few or too flat a set of electrodes stays as it is.
     */
    private static List<Position> centred(List<Position> places) {
        var terms = new DMatrixRMaj(places.size(), 4);
        var squares = new DMatrixRMaj(places.size(), 1);
        for (int i = 0; i < places.size(); i++) {
            Position at = places.get(i);
            System.arraycopy(new double[] {2 * at.x(), 2 * at.y(), 2 * at.z(), 1}, 0, terms.data, 4 * i, 4);
            squares.set(i, at.x() * at.x() + at.y() * at.y() + at.z() * at.z());
        }
        var fit = new DMatrixRMaj(4, 1);
        if (places.size() < FEWEST_FOR_SPHERE || !CommonOps_DDRM.solve(terms, squares, fit)) {
            return places;
        }
        double offset = fit.get(0) * fit.get(0) + fit.get(1) * fit.get(1) + fit.get(2) * fit.get(2);
        boolean plausible =
                offset < 0.5 * (fit.get(3) + offset) && places.stream().anyMatch(at -> at.z() > fit.get(2) + 0.01);
        return plausible
                ? Each.map(places, at -> new Position(at.x() - fit.get(0), at.y() - fit.get(1), at.z() - fit.get(2)))
                : places;
    }

    /** The azimuthal equidistant projection. Positions that are already flat keep their arrangement. */
    private static double[] radii(List<Position> places) {
        double farthest = places.stream()
                .mapToDouble(at -> Math.hypot(at.x(), at.y()))
                .max()
                .orElseThrow();
        boolean flat = places.stream().allMatch(at -> at.z() == 0);
        return Each.doubles(
                places,
                at -> flat
                        ? 0.9 * Math.hypot(at.x(), at.y()) / farthest
                        : Math.atan2(Math.hypot(at.x(), at.y()), at.z()) / (Math.PI / 2));
    }

    private static List<int[]> sites(List<Channel> channels, List<Integer> placed, boolean paired) {
        List<int[]> sites = new ArrayList<>();
        for (int channel : placed) {
            int site = paired ? 0 : sites.size();
            while (site < sites.size() && !together(channels.get(sites.get(site)[0]), channels.get(channel))) {
                site++;
            }
            if (site == sites.size()) {
                sites.add(new int[] {channel});
            } else {
                sites.set(
                        site,
                        IntStream.concat(Arrays.stream(sites.get(site)), IntStream.of(channel))
                                .toArray());
            }
        }
        return sites;
    }

    private static boolean together(Channel one, Channel other) {
        Position a = requireNonNull(one.position());
        Position b = requireNonNull(other.position());
        return Math.abs(a.x() - b.x()) + Math.abs(a.y() - b.y()) + Math.abs(a.z() - b.z()) < SAME_PLACE_METRES;
    }

    private static List<String> names(List<Channel> channels, List<int[]> sites) {
        return Each.map(
                sites,
                site -> Arrays.stream(site)
                        .mapToObj(i -> channels.get(i).name())
                        .collect(Collectors.joining(" + ")));
    }

    public boolean isPlaced() {
        return xs.length > 0;
    }

    /** Whether sites hold gradiometers of several orientations, whose signs cannot be combined. */
    public boolean isPaired() {
        return sites.stream().anyMatch(site -> site.length > 1);
    }

    public static String title(ChannelType type) {
        return switch (type) {
            case MAG -> "Magnetometers";
            case GRAD -> "Gradiometers";
            case UNKNOWN -> "Channels";
            case ECOG -> "ECoG";
            case SEEG -> "sEEG";
            default -> type.name().replace('_', ' ');
        };
    }

    /** A value for each site from one for each channel: the mean, or the root mean square. */
    public float[] gather(float[] byChannel, boolean rootMeanSquare) {
        float[] values = new float[sites.size()];
        for (int site = 0; site < values.length; site++) {
            double sum = 0;
            for (int channel : sites.get(site)) {
                sum += rootMeanSquare ? (double) byChannel[channel] * byChannel[channel] : byChannel[channel];
            }
            double mean = sum / sites.get(site).length;
            values[site] = (float) (rootMeanSquare ? Math.sqrt(mean) : mean);
        }
        return values;
    }
}
