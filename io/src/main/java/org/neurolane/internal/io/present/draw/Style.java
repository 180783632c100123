package org.neurolane.internal.io.present.draw;

/** How a shape is filled and stroked. {@link Colours#NONE} leaves either out. */
public record Style(int fill, int stroke, double width, boolean dashed) {
    static final float DASH = 3;
    static final float GAP = 2;

    public static Style fill(int colour) {
        return new Style(colour, Colours.NONE, 0, false);
    }

    public static Style line(int colour, double width) {
        return new Style(Colours.NONE, colour, width, false);
    }

    public static Style dashes(int colour, double width) {
        return new Style(Colours.NONE, colour, width, true);
    }

    public Style edged(int colour, double edge) {
        return new Style(fill, colour, edge, false);
    }
}
