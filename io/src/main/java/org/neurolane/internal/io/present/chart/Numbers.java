package org.neurolane.internal.io.present.chart;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as figures print them: with a true minus sign, and no more digits than they need. */
public final class Numbers {
    private Numbers() {}

    public static String fixed(double value, int decimals) {
        double scaled = Math.abs(value) * Math.pow(10, decimals);
        if (!(scaled < 1e18)) {
            return rounded(value, 6);
        }
        long units = Math.round(scaled);
        var text = new StringBuilder().append(units);
        text.insert(0, "0".repeat(Math.max(0, decimals + 1 - text.length())));
        if (decimals > 0) {
            text.insert(text.length() - decimals, '.');
        }
        return (value < 0 && units > 0 ? "−" : "") + text;
    }

    /** To so many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value).replace("Infinity", "∞").replace('-', '−');
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String text = exponent < -5 || exponent > 6
                ? rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + power(exponent)
                : rounded.toPlainString();
        return text.replace('-', '−');
    }

    /** Such as {@code ×10⁻¹³}. */
    static String power(int exponent) {
        var text = new StringBuilder(exponent < 0 ? "×10⁻" : "×10");
        Integer.toString(Math.abs(exponent)).chars().forEach(digit -> text.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')));
        return text.toString();
    }

    /** The decimals that tell values this far apart from each other. */
    public static int decimals(double step) {
        return Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-6));
    }
}
