package org.neurolane.internal.kernels.cpu.times;

import static org.neurolane.internal.kernels.Matrix.PANEL;

import java.util.Arrays;
import org.neurolane.internal.kernels.PanelProducts;
import org.neurolane.internal.kernels.Panels;
import org.neurolane.internal.kernels.Primitives;

/**
 * Some examples at 16 times, and the routines that work on them.
 *
 * @param strip [example][feature][16]
 */
public record Block(Primitives host, PanelProducts products, Scratch scratch, float[] strip, int features) {
    /** The floats of one example. */
    public int length() {
        return features * PANEL;
    }

    /** Working room for one example, [feature][16], all zero. */
    public float[] newRow() {
        float[] row = scratch.take(length());
        Arrays.fill(row, 0);
        return row;
    }

    /** Working room that may hold anything. */
    Panels newPanels(int rows, int columns) {
        return Panels.of(rows, columns, scratch::take);
    }

    int examples() {
        return strip.length / length();
    }

    /** Where an example starts in the strip. */
    int at(int example) {
        return example * length();
    }

    /** Writes (example − shift) × scale, each [feature][16], into a row. */
    void standardise(int example, float[] shift, float[] scale, Panels into, int row) {
        host.standardise(strip, at(example), shift, scale, into.data(), into.at(row, 0));
    }
}
