package org.neurolane.internal.kernels.cpu.solvers;

import org.neurolane.internal.kernels.decoding.Solver;

/**
 * The penalty parameter ρ of ADMM. A lane runs at ρ₀ × 4ᵏ: it starts with the exponent k = 0, and moves to the one that
 * suits the size of its dual variables.
 */
public final class RhoSchedule {
    /** The iterations after which a lane is given up. */
    public static final int LIMIT = 6000;

    /** A lane may change its ρ after this many iterations, and again at each fourfold count. */
    private static final int FIRST_TUNING = 32;

    /** Values of ρ are this factor apart, so that lanes share their factorisations. */
    private static final int BASE = 4;

    private final LaneLoss loss;
    private final double level;
    private final float cost;
    private final double firstRho;

    RhoSchedule(Solver.Margin margin, Space space, LaneLoss loss) {
        this.loss = loss;
        level = space.level() > 0 ? space.level() : 1;
        // Below this the weights are merely proportional to C, and their squares would underflow.
        cost = (float) Math.max(margin.cost(), 1e-9 / level);
        // Where the trials can be separated, the dual variables stay far below a large C.
        firstRho = loss.rho(2 * space.width() > space.trials() ? Math.min(cost, 40 / level) : cost, level);
    }

    /** The cost C that is solved for. */
    float cost() {
        return cost;
    }

    double rho(int exponent) {
        return firstRho * StrictMath.pow(BASE, exponent);
    }

    static boolean tunesAt(int iterations) {
        return iterations % FIRST_TUNING == 0 && isPowerOfFour(iterations / FIRST_TUNING);
    }

    private static boolean isPowerOfFour(int count) {
        return Integer.bitCount(count) == 1 && Integer.numberOfTrailingZeros(count) % 2 == 0;
    }

    /** The change of exponent that leads to the ρ that suits dual variables with the given Σ |a| and Σ a². */
    int move(int exponent, float dualSum, double dualSquares) {
        double rho = rho(exponent);
        double size = dualSum > 0 ? cost * dualSquares / dualSum : rho / BASE / BASE;
        double steps = StrictMath.log(loss.rho(size, level) / rho) / StrictMath.log(BASE);
        return Math.abs(steps) > 0.8 ? Math.clamp(Math.round(steps), -8, 8) : 0;
    }

    /** What a move multiplies ρ by. */
    static float factor(int move) {
        return (float) StrictMath.pow(BASE, move);
    }
}
