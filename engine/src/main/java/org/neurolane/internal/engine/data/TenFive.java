package org.neurolane.internal.engine.data;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neurolane.Position;

/**
 * Electrode positions of the 10-05 system on a sphere (Oostenveld and Praamstra 2001). Nasion, inion and ears lie on the
 * equator. Each row of electrodes divides the arc from the midline to the ring through Fpz, T7 and Oz into equal parts.
 */
public final class TenFive {
    /** The radius of a typical head, in metres. */
    public static final double RADIUS = 0.095;

    /** From nasion to inion in steps of 5%. Towards the ears, T takes the place of C. */
    private static final List<String> ROWS = List.of(
            "N", "NFP", "FP", "AFP", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP", "P", "PPO", "PO",
            "POO", "O", "OI", "I");

    private static final Map<String, String> OLD_NAMES =
            Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "A1", "T9", "A2", "T10", "M1", "TP9", "M2", "TP10");
    private static final Pattern NAME =
            Pattern.compile("(?:EEG[ _-]?)?([A-Z]{1,3}?)(Z|10|[1-9])(H?)\\.*(?:-(?:REF|LE|AVG))?");
    private static final double STEP = Math.PI / 20;

    private TenFive() {}

    /** The position of a name such as {@code FCz}, {@code Fc5.} or {@code EEG T3-Ref}, or null. */
    public static @Nullable Position position(String name) {
        Matcher parts = NAME.matcher(name.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        String modern = OLD_NAMES.get(parts.group(1) + parts.group(2) + parts.group(3));
        if (modern != null) {
            return position(modern);
        }
        int row = ROWS.indexOf(parts.group(1).replace('T', 'C'));
        if (row < 0) {
            return null;
        }
        int number = parts.group(2).equals("Z") ? 0 : Integer.parseInt(parts.group(2));
        int column = (number + 1) / 2;
        double[] right = place(row, column - (parts.group(3).isEmpty() ? 0 : 0.5));
        return right.length == 0
                ? null
                : new Position((number % 2 == 1 ? -RADIUS : RADIUS) * right[0], RADIUS * right[1], RADIUS * right[2]);
    }

    /** A unit vector on the right half, or none. Column 4 is on the ring and column 5 on the equator. */
    private static double[] place(int row, double column) {
        double[] midline = {0, Math.cos(row * STEP), Math.sin(row * STEP)};
        if (column <= 0) {
            return midline;
        }
        if (row <= 2 || row >= 18) {
            double azimuth = row <= 2 ? 2 * column : 20 - 2 * column;
            return column > 1 ? new double[0] : direction(azimuth * STEP, Math.min(row, 20 - row) * STEP);
        }
        if (column >= 4) {
            return direction(row * STEP, (5 - column) * 2 * STEP);
        }
        return alongArc(midline, direction(row * STEP, 2 * STEP), column / 4);
    }

    private static double[] direction(double azimuth, double elevation) {
        return new double[] {
            Math.sin(azimuth) * Math.cos(elevation), Math.cos(azimuth) * Math.cos(elevation), Math.sin(elevation)
        };
    }

    /** A point on the circle through {@code middle}, {@code end} and the mirror image of {@code end}. */
    private static double[] alongArc(double[] middle, double[] end, double share) {
        double dy = end[1] - middle[1];
        double dz = end[2] - middle[2];
        double sagitta = Math.hypot(dy, dz);
        double radius = (end[0] * end[0] + sagitta * sagitta) / (2 * sagitta);
        double angle = share * Math.atan2(end[0], radius - sagitta);
        double drop = radius * (1 - Math.cos(angle)) / sagitta;
        return new double[] {radius * Math.sin(angle), middle[1] + drop * dy, middle[2] + drop * dz};
    }
}
