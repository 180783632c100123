package org.neurolane.internal.engine.simulate;

/** The kinds of simulated data, with their usual sizes. */
public enum Scenario {
    DDTBOX(2000, 64, 1000, 0.2),
    SVR(100, 64, 500, 1),
    PERSISTING(120, 32, 100, 2),
    CHANGING(120, 32, 100, 2),
    RETURNING(120, 32, 100, 2),
    RHYTHMS(40, 32, 100, 2);

    final int trials;
    final int channels;
    final double rate;
    final double signal;

    Scenario(int trials, int channels, double rate, double signal) {
        this.trials = trials;
        this.channels = channels;
        this.rate = rate;
        this.signal = signal;
    }
}
