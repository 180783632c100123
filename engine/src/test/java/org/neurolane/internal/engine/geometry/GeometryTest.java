package org.neurolane.internal.engine.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeometryTest {
    /** The upper triangle of a matrix that no points in space would give. */
    private static final double[][] MATRIX = square(17, 21, 31, 23, 40, 30, 34, 22, 36, 28, 39, 26, 43, 19, 33);

    private static double[][] square(double... triangle) {
        int size = (int) Math.ceil(Math.sqrt(2.0 * triangle.length));
        double[][] matrix = new double[size][size];
        for (int i = 0, next = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++, next++) {
                matrix[i][j] = triangle[next];
                matrix[j][i] = triangle[next];
            }
        }
        return matrix;
    }

    private static double[][] distances(double[][] points, DoubleUnaryOperator warp) {
        return Arrays.stream(points)
                .map(a -> Arrays.stream(points)
                        .mapToDouble(b -> warp.applyAsDouble(Math.hypot(a[0] - b[0], a[1] - b[1])))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] scattered(int count, long seed) {
        var random = new Random(seed);
        return Stream.generate(() -> new double[] {2 * random.nextGaussian(), random.nextGaussian()})
                .limit(count)
                .toArray(double[][]::new);
    }

    @Test
    void averageLinkageMergesByTheMeanOfAllPairs() {
        double[][] distances = {{0, 0.1, 0.2, 1}, {0.1, 0, 0.7, 1}, {0.2, 0.7, 0, 0.9}, {1, 1, 0.9, 0}};
        assertThat(Hierarchy.cut(distances, Linkage.AVERAGE, 0.44))
                .containsExactly(List.of(0, 1), List.of(2), List.of(3));
        assertThat(Hierarchy.cut(distances, Linkage.AVERAGE, 0.46)).containsExactly(List.of(0, 1, 2), List.of(3));
    }

    /** The expected rows are those of SciPy's linkage. */
    @ParameterizedTest
    @CsvSource({
        "SINGLE, 0 1 17 3 5 19 2 6 21 4 8 22 7 9 26",
        "COMPLETE, 0 1 17 3 5 19 4 6 23 2 7 28 8 9 43",
        "AVERAGE, 0 1 17 3 5 19 4 6 22.5 2 7 27 8 9 34.111111",
        "WEIGHTED, 0 1 17 3 5 19 4 6 22.5 2 7 27 8 9 34.4375",
        "CENTROID, 0 1 17 3 5 19 4 6 20.838666 2 7 25.293280 8 9 29.230882",
        "MEDIAN, 0 1 17 3 5 19 4 6 20.838666 2 7 25.293280 8 9 29.642664",
        "WARD, 0 1 17 3 5 19 4 6 24.062419 2 7 29.206164 8 9 50.629372"
    })
    void linkagesAgreeWithSciPy(Linkage linkage, String expected) {
        double[] rows = Hierarchy.of(MATRIX, linkage).merges().stream()
                .flatMapToDouble(merge -> DoubleStream.of(merge.left(), merge.right(), merge.height()))
                .toArray();
        assertThat(rows)
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void leavesOfAClusterStayTogether() {
        assertThat(Hierarchy.of(MATRIX, Linkage.AVERAGE).leaves()).containsExactly(0, 1, 4, 2, 3, 5);
    }

    @Test
    void theSpanningTreeAgreesWithSciPy() {
        assertThat(SpanningTree.of(MATRIX).edges())
                .map(edge -> edge.from() + "-" + edge.to() + " " + edge.length())
                .containsExactlyInAnyOrder("0-1 17.0", "0-2 21.0", "5-3 19.0", "1-4 22.0", "2-5 26.0");
    }

    /** Gower and Ross (1969). Negative entries, as cross-validated distances have, are edges like any other. */
    @Test
    void theTreesEdgesAreTheHeightsOfSingleLinkage() {
        double[][] distances = distances(scattered(40, 1), distance -> distance - 0.5);
        assertThat(SpanningTree.of(distances).edges().stream()
                        .map(SpanningTree.Edge::length)
                        .sorted())
                .containsExactlyElementsOf(Hierarchy.of(distances, Linkage.SINGLE).merges().stream()
                        .map(Hierarchy.Merge::height)
                        .toList());
    }

    @Test
    void noEdgesOfTheLaidOutTreeCross() {
        SpanningTree tree = SpanningTree.of(distances(scattered(60, 2), distance -> distance));
        double[][] at = TreeLayout.of(tree);
        for (SpanningTree.Edge a : tree.edges()) {
            for (SpanningTree.Edge b : tree.edges()) {
                assertThat(straddles(at, a, b) && straddles(at, b, a)).isFalse();
            }
            assertThat(Math.hypot(at[a.from()][0] - at[a.to()][0], at[a.from()][1] - at[a.to()][1]))
                    .isBetween(0.6, 1.6);
        }
    }

    private static boolean straddles(double[][] at, SpanningTree.Edge line, SpanningTree.Edge other) {
        double[] from = at[line.from()];
        double[] to = at[line.to()];
        IntToDoubleFunction side =
                p -> (to[0] - from[0]) * (at[p][1] - from[1]) - (to[1] - from[1]) * (at[p][0] - from[0]);
        return side.applyAsDouble(other.from()) * side.applyAsDouble(other.to()) < -1e-12;
    }

    /** A rectangle of 4 by 3 has its corners at (±2, ±1.5) and no third dimension. */
    @Test
    void classicalScalingOfARectangle() {
        for (double[] point : Mds.CLASSICAL.embed(square(4, 5, 3, 3, 5, 4), 3).points()) {
            assertThat(Arrays.stream(point).map(Math::abs).toArray())
                    .containsExactly(new double[] {2, 1.5, 0}, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void scalingRecoversPointsInAPlaneAtAnySize(Mds scaling) {
        double[][] given = distances(scattered(15, 3), distance -> 1e-13 * distance);
        double[][] found = distances(scaling.embed(given, 2).points(), distance -> distance);
        for (int i = 0; i < given.length; i++) {
            assertThat(found[i]).containsExactly(given[i], within(1e-19));
        }
    }

    /** Four equidistant points fit a plane best as a square of side (2 + √2) / 4. */
    @Test
    void metricScalingFlattensATetrahedronToASquare() {
        double[][] points =
                Mds.METRIC.embed(square(1, 1.0001, 1, 1, 1.0002, 1), 2).points();
        assertThat(Math.hypot(points[0][0] - points[1][0], points[0][1] - points[1][1]))
                .isCloseTo((2 + Math.sqrt(2)) / 4, within(1e-3));
    }

    @Test
    void nonmetricScalingSeesThroughARisingDistortion() {
        double[][] warped = distances(scattered(20, 4), distance -> Math.pow(distance, 0.3));
        assertThat(Mds.NONMETRIC.embed(warped, 2).stress()).isLessThan(0.002);
        assertThat(Mds.METRIC.embed(warped, 2).stress())
                .isBetween(0.1, Mds.CLASSICAL.embed(warped, 2).stress());
    }

    @ParameterizedTest
    @EnumSource
    void dissimilaritiesThatAreAllNegativeGiveOnePoint(Mds scaling) {
        assertThat(scaling.embed(square(-1, -2, 0), 2).points()).isDeepEqualTo(new double[3][2]);
    }

    @Test
    void anUndefinedClassIsLeftOutAndTheTrianglesAreAveraged() {
        float nan = Float.NaN;
        Proximities kept = Proximities.of(new float[] {nan, nan, 1, nan, nan, nan, 3, nan, 7}, 3);
        assertThat(kept.members()).containsExactly(0, 2);
        assertThat(kept.distances()).isDeepEqualTo(square(2));
    }
}
