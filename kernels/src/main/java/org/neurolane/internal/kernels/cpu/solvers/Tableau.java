package org.neurolane.internal.kernels.cpu.solvers;

import java.util.Arrays;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;

/**
 * A symmetric matrix B under the sweep operator (Goodnight 1979). With the places F swept and N not, it is
 *
 * <pre>T_FF = −B_FF⁻¹,   T_FN = B_FF⁻¹ B_FN,   T_NN = B_NN − B_NF B_FF⁻¹ B_FN.</pre>
 *
 * A sweep subtracts one term u uᵀ / d. Only the terms are kept, and a row of T is summed when it is needed: that
 * reads each number once and stores none. A swept place is cleared in B and in all earlier terms, which its own term
 * replaces, so nothing has to cancel.
 */
final class Tableau {
    /** The rows of a register tile. */
    private static final int BLOCK = 6;

    private final Primitives primitives;

    /** [place][place]: the upper triangle of B, without {@link #constants} and the ridge. */
    final Matrix kernel;

    /** [sweep][place]: u. */
    private final Matrix terms;

    /** [sweep]: −1 / d. */
    private final float[] weights;

    /** [row of T][sweep]: how much of each term a row takes. */
    private final Matrix shares;

    /** [place]: 1 until the first sweep, then 0, as in the padding. */
    private final float[] untouched;

    /** [place]: minus what is added to each element of the kernel. */
    private final float[] constants;

    /** [place]: its last sweep, before which the terms are 0 there. */
    private final int[] since;

    /** [place]: of T. */
    final float[] diagonal;

    private final int width;
    private float ridge;
    private int sweeps;

    Tableau(Primitives primitives, int width) {
        this.primitives = primitives;
        this.width = width;
        kernel = new Matrix(width, width);
        terms = new Matrix(3 * width, width);
        weights = new float[terms.rows()];
        shares = new Matrix(BLOCK, terms.rows());
        untouched = new float[width];
        constants = new float[width];
        since = new int[width];
        diagonal = new float[width];
    }

    /** Starts anew, with B = the kernel + constant × 11ᵀ + ridge × I on the first places. */
    void reset(int places, float constant, float ridge) {
        this.ridge = ridge;
        sweeps = 0;
        Arrays.fill(constants, -constant);
        Arrays.fill(since, 0);
        for (int place = 0; place < width; place++) {
            untouched[place] = place < places ? 1 : 0;
            diagonal[place] = place < places ? kernel.get(place, place) + constant + ridge : 1;
        }
    }

    boolean isFull() {
        return sweeps == terms.rows();
    }

    /** Sweeps the first places, a block at a time, and changes their inputs so that their outputs are 0. */
    void sweepFirst(int count, float[] outputs) {
        for (int first = 0; first < count; first += BLOCK) {
            int end = Math.min(count, first + BLOCK);
            sum(first, end - first);
            for (int place = first; place < end; place++) {
                for (int later = place + 1; later < end; later++) {
                    terms.set(later, place, 0);
                }
                close(place, -1, 0, outputs);
                outputs[place] = -outputs[place];
                for (int later = place + 1; later < end; later++) {
                    float share = weights[place] * terms.get(place, later);
                    primitives.combine(share, terms.data(), place * width, 1, terms.data(), later * width, width);
                    terms.set(place, later, 0);
                }
            }
        }
    }

    /** Changes a place's input so that its output reaches a value, and sweeps it in or out. That change is its new output. */
    void sweep(int place, boolean in, float value, float[] outputs) {
        for (int other = 0; untouched[place] > 0 && other < place; other++) {
            kernel.set(place, other, kernel.get(other, place));
        }
        sum(place, 1);
        close(place, in ? -1 : 1, value, outputs);
    }

    /** Puts some rows of T after the last term, and clears their places in the terms. */
    private void sum(int first, int count) {
        int oldest = since[first];
        for (int row = 0; row < count; row++) {
            int place = first + row;
            int at = (sweeps + row) * width;
            if (untouched[place] > 0) {
                primitives.standardise(kernel.data(), place * width, constants, untouched, terms.data(), at);
                terms.data()[at + place] += ridge;
            } else {
                Arrays.fill(terms.data(), at, at + width, 0);
            }
            gather(place, row, oldest);
        }
        float[] all = terms.data();
        primitives.multiply(
                count,
                width,
                sweeps - oldest,
                shares.data(),
                oldest,
                shares.stride(),
                all,
                oldest * width,
                width,
                all,
                sweeps * width,
                width,
                true);
        for (int row = 0; row < count; row++) {
            clear(first + row, oldest);
        }
    }

    private void gather(int place, int row, int oldest) {
        float[] from = terms.data();
        float[] into = shares.data();
        int at = row * shares.stride();
        for (int term = oldest; term < sweeps; term++) {
            into[at + term] = weights[term] * from[term * width + place];
        }
    }

    private void clear(int place, int oldest) {
        float[] all = terms.data();
        for (int term = oldest; term < sweeps; term++) {
            all[term * width + place] = 0;
        }
    }

    /** Turns the next row into a term. The place's output becomes the change of its input. */
    private void close(int place, float sign, float value, float[] outputs) {
        float[] all = terms.data();
        int at = sweeps * width;
        float weight = -1 / all[at + place];
        float change = (outputs[place] - value) * weight;
        all[at + place] = sign;
        primitives.combine(change, all, at, 1, outputs, 0, width);
        primitives.addProducts(weight, all, at, all, at, diagonal);
        outputs[place] = change;
        diagonal[place] = weight;
        untouched[place] = 0;
        since[place] = sweeps;
        weights[sweeps++] = weight;
    }

    /** Adds to the outputs what a change of the swept places' inputs does. That of the others must be 0. */
    void addEffect(float[] changes, float[] outputs) {
        for (int term = 0; term < sweeps; term++) {
            shares.set(0, term, weights[term] * primitives.dot(terms.data(), term * width, changes, 0, width));
        }
        primitives.multiply(1, width, sweeps, shares.data(), 0, 0, terms.data(), 0, width, outputs, 0, 0, true);
    }
}
