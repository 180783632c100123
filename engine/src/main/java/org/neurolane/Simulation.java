package org.neurolane;

import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.simulate.Recipe;
import org.neurolane.internal.engine.simulate.Scenario;

/**
 * EEG with a known effect. Immutable. A setting that a scenario does not have is refused. docs/simulation.md defines
 * the scenarios.
 *
 * {@snippet :
 * Epochs epochs = Simulation.returning().trials(200).signal(1.5).subject(1);
 * }
 */
public final class Simulation {
    private final Recipe recipe;

    private Simulation(Recipe recipe) {
        this.recipe = recipe;
    }

    private static Simulation of(Scenario scenario) {
        return new Simulation(Recipe.of(scenario));
    }

    /** DDTBOX's validation data (Bode et al. 2019): a constant in ten channels, in white noise. */
    public static Simulation ddtbox() {
        return of(Scenario.DDTBOX);
    }

    /** A number to predict from the height of a jittered peak, in 1/f noise (Bode et al. 2022). */
    public static Simulation svr() {
        return of(Scenario.SVR);
    }

    /** One pattern from 0.1 to 0.7 s. */
    public static Simulation persisting() {
        return of(Scenario.PERSISTING);
    }

    /** Four patterns, one after another. */
    public static Simulation changing() {
        return of(Scenario.CHANGING);
    }

    /** One pattern, another, and the first again. */
    public static Simulation returning() {
        return of(Scenario.RETURNING);
    }

    /** Blocks of 10 s in which the class shifts the frequency of some sources. */
    public static Simulation rhythms() {
        return of(Scenario.RHYTHMS);
    }

    private Simulation with(String name, double value) {
        return new Simulation(recipe.with(name, value));
    }

    /** The trials of all classes together. */
    public Simulation trials(int count) {
        return with("trials", count);
    }

    public Simulation channels(int count) {
        return with("channels", count);
    }

    public Simulation classes(int count) {
        return with("classes", count);
    }

    /** Samples per second. */
    public Simulation rate(double hertz) {
        return with("sfreq", hertz);
    }

    /** The size of the effect; 0 leaves only noise. */
    public Simulation signal(double size) {
        return with("signal", size);
    }

    /** How many channels carry the signal of {@link #ddtbox} and {@link #svr}. */
    public Simulation signalChannels(int count) {
        return with("signal-channels", count);
    }

    /** How far the peak of {@link #svr} may come early or late. */
    public Simulation jitter(double seconds) {
        return with("jitter", seconds);
    }

    public Simulation seed(long seed) {
        return new Simulation(recipe.withSeed(seed));
    }

    /** The trials of a subject, counted from 1. */
    public Epochs subject(int number) {
        return subject(number, 1);
    }

    /** One of a subject's sessions, counted from 1. Sessions share their patterns, and differ in labels and noise. */
    public Epochs subject(int number, int session) {
        return recipe.generate(number, session, Resources.defaults());
    }
}
