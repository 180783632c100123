package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.settings.ValueType.*;

import org.neurolane.Taper;
import org.neurolane.internal.engine.filter.Fir;

/** The sliding filter of López-García et al. (2022). */
public final class BandSettings {

    public enum Spacing {
        LINEAR,
        LOG
    }

    public enum Mode {
        STOP,
        PASS
    }

    public static final Section SECTION = new Section("bands");

    public static final Setting<Bounds> BAND = SECTION.declare(
                    "band", BOUNDS, "The range that the bands cover, in hertz.")
            .in("Hz")
            .shownAs("LOW HIGH")
            .orElse(_ -> new Bounds(0, 40), "0 40, or to the Nyquist frequency")
            .must("rise from 0 or more", band -> band.from() >= 0 && band.to() > band.from());
    public static final Setting<Integer> STEPS = SECTION.declare("steps", INTEGER, 32, "The number of bands.")
            .within(Interval.from(1).to(512));
    public static final Setting<Spacing> SPACING =
            SECTION.choose("spacing", Spacing.LOG, "How the centres are spaced.");
    public static final Setting<Double> WIDTH = SECTION.declare(
                    "width", NUMBER, 2.0, "The width of a band, between its cutoffs.")
            .in("Hz")
            .within(Interval.above(0));
    public static final Setting<Integer> ORDER = SECTION.declare("order", INTEGER, "The filters' order, which is even.")
            .orFromData("the lowest whose transitions are half as wide as the band")
            .within(Interval.from(2).to(Fir.MAX_ORDER))
            .must("be even, so that the filter shifts nothing in time", order -> order % 2 == 0);
    public static final Setting<Taper> TAPER = SECTION.choose("taper", Taper.BLACKMAN, "The filters' window.");
    public static final Setting<Mode> MODE = SECTION.choose("mode", Mode.STOP, "Remove each band, or keep it alone.");

    private BandSettings() {}
}
