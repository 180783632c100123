package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.settings.ValueType.*;

import java.util.List;

/** Split-half reliability. */
public final class ReliabilitySettings {

    public static final Section SECTION = new Section("reliability");

    public static final Setting<Integer> SPLITS = SECTION.declare(
                    "splits", INTEGER, 10, "Halve the trials N times and average.")
            .within(Interval.from(1).to(1000));
    public static final Setting<Integer> SIZE_DRAWS = SECTION.declare(
                    "draws", INTEGER, "Random samples of each size; 0 for none.")
            .offAt(0)
            .recordedWhenOff()
            .orElse(10)
            .within(Interval.from(0).to(1000));
    public static final Setting<List<Integer>> SIZES = SECTION.declare(
                    "sizes", INTEGER.list(), "Even numbers of trials per class to try.")
            .orFromData("up to 16 sizes, evenly spread")
            .within(Interval.from(2))
            .must(
                    "be even, since they are the trials of both halves",
                    sizes -> sizes.stream().allMatch(size -> size % 2 == 0))
            .idleUnless(SIZE_DRAWS.isOn());
    public static final Setting<Double> SIZE_TIME = SECTION.declare(
                    "size-time", NUMBER, "The time at which the sizes are tried.")
            .in("s")
            .offAt(Double.NaN)
            .orFromData("the most reliable one")
            .idleUnless(SIZE_DRAWS.isOn());

    private ReliabilitySettings() {}
}
