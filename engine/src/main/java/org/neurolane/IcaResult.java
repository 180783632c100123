package org.neurolane;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import org.neurolane.internal.engine.result.IcaComponents;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.engine.sparse.Vectors;

/** The components that {@link FourierIca} found, the least Gaussian first. Immutable: arrays are copies. */
public final class IcaResult {
    private final IcaComponents result;

    IcaResult(IcaComponents result) {
        this.result = result;
    }

    /** [channels][components]: each column is a pattern, in the input's units. */
    public double[][] mixing() {
        return matrix(MIXING);
    }

    /** [components][channels]: each row is a spatial filter. */
    public double[][] unmixing() {
        return matrix(UNMIXING);
    }

    /** [components][bins]: mean power. */
    public double[][] spectra() {
        return matrix(SPECTRA);
    }

    /** The bins, in hertz. */
    public double[] frequencies() {
        return result.doubles(FREQUENCIES);
    }

    /** Each component's −mean log(1 + |y|²). */
    public double[] objectives() {
        return result.doubles(OBJECTIVE);
    }

    /** The number of dimensions that the data spans. */
    public int rank() {
        return result.fit().rank();
    }

    public boolean converged() {
        return result.fit().converged();
    }

    public List<String> warnings() {
        return result.warnings();
    }

    private double[][] matrix(ResultArray array) {
        int[] shape = result.shape(array);
        return Vectors.rows(result.doubles(array), 0, shape[0], shape[1]);
    }
}
