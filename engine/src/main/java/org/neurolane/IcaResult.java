package org.neurolane;

import java.util.List;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.sparse.Vectors;

/** The components that {@link FourierIca} found, the least Gaussian first. Immutable: arrays are copies. */
public final class IcaResult {
    private final Result result;

    IcaResult(Result result) {
        this.result = result;
    }

    /** [channels][components]: each column is a pattern, in the input's units. */
    public double[][] mixing() {
        return matrix("mixing");
    }

    /** [components][channels]: each row is a spatial filter. */
    public double[][] unmixing() {
        return matrix("unmixing");
    }

    /** [components][bins]: mean power. */
    public double[][] spectra() {
        return matrix("spectra");
    }

    /** The bins, in hertz. */
    public double[] frequencies() {
        return result.arrays().doubles("frequencies");
    }

    /** Each component's −mean log(1 + |y|²). */
    public double[] objectives() {
        return result.arrays().doubles("objective");
    }

    /** The number of dimensions that the data spans. */
    public int rank() {
        return (int) result.description().child("ica").integer("rank");
    }

    public boolean converged() {
        return result.description().child("ica").flag("converged");
    }

    public List<String> warnings() {
        return result.description().texts("warnings");
    }

    private double[][] matrix(String name) {
        int[] shape = result.arrays().shape(name);
        return Vectors.rows(result.arrays().doubles(name), 0, shape[0], shape[1]);
    }
}
