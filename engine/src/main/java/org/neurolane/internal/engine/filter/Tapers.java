package org.neurolane.internal.engine.filter;

import org.neurolane.Taper;

/** The shapes of the tapers, and the orders they need (Widmann, Schröger and Maess 2015). */
public final class Tapers {
    private static final double KAISER_BETA = 5.653;

    private Tapers() {}

    /** The width in hertz over which a filter of this order goes from passing to stopping. */
    public static double transition(Taper taper, int order, double rate) {
        return transitionTimesOrder(taper) * rate / order;
    }

    /** The lowest even order whose transition is no wider than the given one. */
    public static int order(Taper taper, double transition, double rate) {
        double order = 2 * Math.ceil(transitionTimesOrder(taper) * rate / transition / 2 - 1e-6);
        return (int) Math.clamp(order, 2, Integer.MAX_VALUE - 1);
    }

    private static double transitionTimesOrder(Taper taper) {
        return switch (taper) {
            case RECTANGULAR -> 0.95;
            case BARTLETT, HANN -> 3.1;
            case HAMMING -> 3.3;
            case KAISER -> 3.7;
            case BLACKMAN -> 5.5;
        };
    }

    /** The taper at {@code x}, which runs from −1 to 1. */
    static double at(Taper taper, double x) {
        double cos = StrictMath.cos(Math.PI * x);
        return switch (taper) {
            case RECTANGULAR -> 1;
            case BARTLETT -> 1 - Math.abs(x);
            case HANN -> 0.5 + 0.5 * cos;
            case HAMMING -> 0.54 + 0.46 * cos;
            case BLACKMAN -> 0.42 + 0.5 * cos + 0.08 * (2 * cos * cos - 1);
            case KAISER -> kaiser(KAISER_BETA, x);
        };
    }

    /** Kaiser's taper at {@code x}, which runs from −1 to 1. */
    public static double kaiser(double beta, double x) {
        return besselI0(beta * Math.sqrt(1 - x * x)) / besselI0(beta);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
