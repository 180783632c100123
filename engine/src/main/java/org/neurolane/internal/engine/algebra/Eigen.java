package org.neurolane.internal.engine.algebra;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.neurolane.internal.engine.data.Each;

/**
 * The eigendecomposition of a symmetric matrix in double precision, for analyses that need few. See also {@link Spectrum}.
 *
 * @param values descending
 * @param vectors one row for each value
 */
public record Eigen(double[] values, double[][] vectors) {
    public static Eigen of(DMatrixRMaj symmetric) {
        return attempt(symmetric).orElseThrow(() -> new ArithmeticException("An eigendecomposition did not converge."));
    }

    /** Empty if the iteration does not converge. */
    public static Optional<Eigen> attempt(DMatrixRMaj symmetric) {
        var solver = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
        if (!DecompositionFactory_DDRM.decomposeSafe(solver, symmetric)) {
            return Optional.empty();
        }
        List<Integer> order = IntStream.range(0, symmetric.numRows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
                .toList();
        return Optional.of(new Eigen(
                Each.doubles(order, i -> solver.getEigenvalue(i).real),
                order.stream()
                        .map(i -> requireNonNull(solver.getEigenVector(i)).data)
                        .toArray(double[][]::new)));
    }
}
