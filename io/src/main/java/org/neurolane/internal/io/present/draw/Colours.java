package org.neurolane.internal.io.present.draw;

/** Colours as 0xAARRGGBB. The series are those of Okabe and Ito (2008), which colour-blind readers tell apart. */
public final class Colours {
    public static final int NONE = 0;
    public static final int INK = 0xff1a1a1a;
    public static final int GREY = 0xff777777;
    public static final int PALE = 0xffcccccc;
    public static final int WHITE = 0xffffffff;

    private static final int[] SERIES = {
        0xff0072b2, 0xffd55e00, 0xff009e73, 0xffcc79a7, 0xffe69f00, 0xff56b4e9, 0xff000000, 0xfff0e442
    };

    private Colours() {}

    /** The colour of one of {@code count} series. More than eight are spread along a sequential map. */
    public static int series(int index, int count) {
        return count <= SERIES.length ? SERIES[index] : ColourMap.CURVES.at(index / (count - 1.0));
    }

    public static int faded(int colour, double opacity) {
        return (int) Math.round(255 * opacity) << 24 | (colour & 0xffffff);
    }

    /** Ink or white, whichever is easier to read on the background. */
    public static int textOn(int background) {
        double luma = 0.299 * (background >> 16 & 255) + 0.587 * (background >> 8 & 255) + 0.114 * (background & 255);
        return luma > 135 ? INK : WHITE;
    }
}
