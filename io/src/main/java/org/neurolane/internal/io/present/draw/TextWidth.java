package org.neurolane.internal.io.present.draw;

/** Widths of text in Helvetica and its metric twins, Arial and Liberation Sans. Layout thus needs no font. */
public final class TextWidth {
    /** Thousandths of the size, from the space to the tilde. */
    private static final int[] ASCII = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667,
        556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556,
        556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722,
        500, 500, 500, 334, 260, 334, 584
    };

    private static final char FIRST_IDEOGRAPH = 0x2e80;

    private TextWidth() {}

    public static double of(String text, double size) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            boolean wide = letter >= FIRST_IDEOGRAPH || letter == '…';
            width += letter >= ' ' && letter <= '~' ? ASCII[letter - ' '] : wide ? 1000 : 600;
        }
        return width * size / 1000;
    }

    /** Cuts the middle out of a long name, since names tend to differ at either end. */
    public static String shortened(String name) {
        int[] letters = name.codePoints().toArray();
        return letters.length <= 32
                ? name
                : new String(letters, 0, 18) + "…" + new String(letters, letters.length - 12, 12);
    }
}
