package org.neurolane.internal.io.present.draw;

/** Ramps whose lightness carries the value, so that they survive colour blindness. */
public enum ColourMap {
    /** ColorBrewer's blue to red (Harrower and Brewer 2003). */
    DIVERGING("053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f"),
    /** Viridis (Smith and van der Walt 2015). */
    SEQUENTIAL("440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725"),
    /** Viridis without its yellow end, which is too pale for lines on white. */
    CURVES("440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26"),
    /** The upper half of the diverging map, for magnitudes shown beside signed values. */
    MAGNITUDE("f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f");

    /** The palette's last entry stands for NaN; the others are levels. */
    public static final int MISSING = 255;

    private final String stops;

    ColourMap(String stops) {
        this.stops = stops;
    }

    /** The colour at a fraction of the ramp, from 0 to 1. */
    public int at(double fraction) {
        int last = stops.length() / 7;
        int stop = Math.min((int) (fraction * last), last - 1);
        double along = fraction * last - stop;
        int from = stop(stop);
        int to = stop(stop + 1);
        int colour = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) Math.round((from >> shift & 255) * (1 - along) + (to >> shift & 255) * along) << shift;
        }
        return colour;
    }

    private int stop(int index) {
        return Integer.parseInt(stops, 7 * index, 7 * index + 6, 16);
    }

    public int[] palette() {
        int[] palette = new int[MISSING + 1];
        for (int level = 0; level < MISSING; level++) {
            palette[level] = at(level / (MISSING - 1.0));
        }
        palette[MISSING] = Colours.PALE;
        return palette;
    }
}
