package org.neurolane.internal.engine.spectral;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.neurolane.Channel;
import org.neurolane.Position;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * Two spectrospatial patterns are alike if their spectral weights correlate, give or take a shift in frequency, and
 * their scalp patterns overlap, directly or across the midline (Kauppi et al. 2013, equations 13 and 14).
 */
final class Resemblance {
    private static final double MAX_SHIFT_HERTZ = 2.5;

    /**
     * What is compared of a component.
     *
     * @param weights a unit vector over the frequencies
     * @param region the channels at which its pattern is strong
     */
    record Signature(double[] weights, BitSet region) {}

    private final int[] mirrors;
    private final double[] frequencies;
    private final double threshold;

    /** {@code threshold} is the share of a pattern's peak from which a channel counts towards overlap. */
    Resemblance(List<Channel> channels, double[] frequencies, double threshold) {
        this.mirrors = Each.ints(channels.size(), channel -> mirror(channels, channel));
        this.frequencies = frequencies;
        this.threshold = threshold;
    }

    /** The channel of the same type that is nearest to a channel's mirror image; itself without positions. */
    private static int mirror(List<Channel> channels, int channel) {
        Position at = channels.get(channel).position();
        int nearest = channel;
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; at != null && other < channels.size(); other++) {
            Position there = channels.get(other).position();
            if (there != null
                    && channels.get(other).type() == channels.get(channel).type()) {
                double distance = Math.hypot(Math.hypot(at.x() + there.x(), at.y() - there.y()), at.z() - there.z());
                nearest = distance < least ? other : nearest;
                least = Math.min(least, distance);
            }
        }
        return nearest;
    }

    Signature signature(double[] pattern, double[] weights) {
        double peak = Math.abs(pattern[Vectors.peak(pattern)]);
        var region = new BitSet();
        IntStream.range(0, pattern.length)
                .filter(channel -> Math.abs(pattern[channel]) >= threshold * peak)
                .forEach(region::set);
        return new Signature(weights, region);
    }

    double[][] dissimilarities(List<Signature> pool) {
        double[][] matrix = new double[pool.size()][pool.size()];
        for (int a = 0; a < pool.size(); a++) {
            for (int b = 0; b < a; b++) {
                matrix[a][b] = overlap(pool.get(a), pool.get(b))
                        ? 1 - similarity(pool.get(a).weights, pool.get(b).weights)
                        : 1;
                matrix[b][a] = matrix[a][b];
            }
        }
        return matrix;
    }

    private boolean overlap(Signature a, Signature b) {
        return a.region.intersects(b.region)
                || a.region.stream().anyMatch(channel -> b.region.get(mirrors[channel]))
                || b.region.stream().anyMatch(channel -> a.region.get(mirrors[channel]));
    }

    /** The largest cross-correlation of two unit vectors within the allowed shift, or 0. */
    private double similarity(double[] a, double[] b) {
        int reach = (int) (MAX_SHIFT_HERTZ / (frequencies[1] - frequencies[0]) + 1e-6);
        double largest = 0;
        for (int shift = -reach; shift <= reach; shift++) {
            double sum = 0;
            for (int bin = Math.max(0, -shift); bin < Math.min(a.length, b.length - shift); bin++) {
                sum += a[bin] * b[bin + shift];
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
