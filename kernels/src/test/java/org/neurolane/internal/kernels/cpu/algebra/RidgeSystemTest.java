package org.neurolane.internal.kernels.cpu.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.neurolane.internal.kernels.RandomMatrices.doubles;
import static org.neurolane.internal.kernels.RandomMatrices.gaussian;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.provider.Backends;

class RidgeSystemTest {
    private final Primitives primitives = Backends.cpu().host();

    @ParameterizedTest
    @CsvSource({"1,1", "40,13", "13,40", "90,70"})
    void everyRowGetsItsOwnShift(int trials, int features) {
        Matrix x = gaussian(trials, features, 1);
        Matrix rows = gaussian(6, trials, 2);
        double[] shifts = {10, 10.1, 11.4, 8.6, 3, 500};
        var system = new RidgeSystem(primitives, x);
        Matrix solved = system.solve(rows, primitives.multiply(rows, x), shifts);

        DMatrixRMaj gram = CommonOps_DDRM.multTransA(doubles(x), doubles(x), null);
        assertThat(system.squaredNorm())
                .isCloseTo(
                        CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(gram, gram, null)),
                        withinPercentage(1e-3));
        for (int row = 0; row < shifts.length; row++) {
            DMatrixRMaj inverse = CommonOps_DDRM.add(gram, shifts[row], CommonOps_DDRM.identity(features), null);
            CommonOps_DDRM.invert(inverse);
            DMatrixRMaj side = CommonOps_DDRM.mult(doubles(rows.select(new int[] {row})), doubles(x), null);
            assertThat(doubles(solved.select(new int[] {row})).data)
                    .containsExactly(CommonOps_DDRM.mult(side, inverse, null).data, within(1e-5));
        }
    }

    @Test
    void aSingularMatrixGetsTheShiftThatItNeeds() {
        Matrix x = gaussian(30, 4, 1);
        var cholesky = new Cholesky(primitives, Gram.upper(primitives, x, x.transposed()), 0);
        assertThat(cholesky.shift()).isBetween(1e-7, 1e-3);
        assertThat(cholesky.logDeterminant()).isFinite();
    }
}
