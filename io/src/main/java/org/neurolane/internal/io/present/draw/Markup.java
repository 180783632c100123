package org.neurolane.internal.io.present.draw;

/** Users' text in SVG and HTML. */
public final class Markup {
    private Markup() {}

    /** Text that is safe as an element's content and as a quoted attribute. */
    public static String escape(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Replaces control characters and whatever else XML forbids with spaces. */
    public static String printable(String text) {
        var kept = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            boolean broken = (point >= 0xd800 && point <= 0xdfff) || point == 0xfffe || point == 0xffff;
            kept.appendCodePoint(point < ' ' || broken ? ' ' : point);
            i += Character.charCount(point);
        }
        return kept.toString();
    }
}
