package org.neurolane.internal.engine.simulate;

import static org.neurolane.internal.engine.settings.ValidationSettings.SEED;
import static org.neurolane.internal.engine.settings.ValueType.*;

import java.util.List;
import org.neurolane.internal.engine.settings.Condition;
import org.neurolane.internal.engine.settings.Interval;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Syntax;

/** The settings of simulated data. Their defaults are the scenario's. */
public final class SimulationSettings {

    public static final Section SECTION = new Section("simulation");

    public static final Setting<Scenario> SCENARIO = SECTION.choose(
                    "scenario",
                    Scenario.PERSISTING,
                    "Patterns of three kinds; DDTBOX's validation data; a number to predict; or rhythms.")
            .shownAs("SCENARIO")
            .written(Syntax.OPTIONAL_ARGUMENT);

    private static final Condition IN_CHANNELS = new Condition(
            "for ddtbox and svr",
            others -> List.of(Scenario.DDTBOX, Scenario.SVR).contains(others.get(SCENARIO)));
    private static final String USUAL = "the scenario's";

    public static final Setting<Integer> TRIAL_COUNT = SECTION.declare("trials", INTEGER, "Of all classes together.")
            .orElse(others -> others.get(SCENARIO).trials, USUAL)
            .within(Interval.from(2).to(1_000_000));
    public static final Setting<Integer> CHANNEL_COUNT = SECTION.declare(
                    "channels", INTEGER, "Up to 64 are named as in the 10-10 system.")
            .orElse(others -> others.get(SCENARIO).channels, USUAL)
            .within(Interval.from(1).to(1024));
    public static final Setting<Integer> CLASS_COUNT = SECTION.declare("classes", INTEGER, 2, "How many classes.")
            .within(Interval.from(2).to(26))
            .needs(new Condition("outside ddtbox and svr", IN_CHANNELS.test().negate()));
    public static final Setting<Double> RATE = SECTION.declare("sfreq", NUMBER, "The sampling rate.")
            .in("Hz")
            .orElse(others -> others.get(SCENARIO).rate, USUAL)
            .within(Interval.from(20).to(10_000));
    public static final Setting<Double> SIGNAL_SIZE = SECTION.declare(
                    "signal", NUMBER, "The size of the effect; 0 leaves only noise.")
            .orElse(others -> others.get(SCENARIO).signal, USUAL)
            .within(Interval.from(0).to(1000));
    public static final Setting<Integer> SIGNAL_CHANNELS = SECTION.declare(
                    "signal-channels", INTEGER, "The first N channels carry the signal.")
            .orElse(others -> Math.min(others.get(CHANNEL_COUNT), others.get(SCENARIO) == Scenario.SVR ? 8 : 10), USUAL)
            .within(Interval.from(1).to(1024))
            .needs(IN_CHANNELS);
    public static final Setting<Double> JITTER = SECTION.declare(
                    "jitter", NUMBER, 0.03, "The peak comes up to this early or late.")
            .in("s")
            .within(Interval.from(0).to(0.3))
            .needs(new Condition("for svr", others -> others.get(SCENARIO) == Scenario.SVR));

    public static final List<Setting<?>> ALL = Section.join(SECTION, SEED);

    private SimulationSettings() {}
}
