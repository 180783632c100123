package org.neurolane.internal.engine.sparse;

/**
 * One coefficient of the working set.
 *
 * @param owner its class
 * @param samples its feature's values
 * @param gradient the loss's derivative by it
 */
record Term(int owner, int feature, double[] samples, double value, double gradient, double penalty) {
    static final int INTERCEPT = -1;

    /** How far zero is from the objective's subgradient. */
    double violation() {
        return value == 0
                ? Math.max(0, Math.abs(gradient) - penalty)
                : Math.abs(gradient + Math.copySign(penalty, value));
    }
}
