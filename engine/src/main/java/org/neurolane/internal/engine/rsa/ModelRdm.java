package org.neurolane.internal.engine.rsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Rdms;
import org.neurolane.internal.engine.sparse.Vectors;

/**
 * The dissimilarities that a hypothesis predicts. The diagonal is ignored, and NaN marks a pair on which it is silent.
 *
 * @param name of its metric and files
 * @param source how messages name it
 * @param classes of the rows and columns; empty if they are the analysis's, in its order
 */
public record ModelRdm(String name, String source, List<String> classes, double[][] matrix) {
    /** What six digits in a text file may differ by. */
    private static final double ROUNDING = 1e-5;

    public ModelRdm {
        if (!Rdms.isModel(name) || !name.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")) {
            throw refusal(
                    source,
                    "cannot be called '%s'.",
                    "Name it with up to 64 letters, digits and hyphens, and not as a metric: --model-rdm=NAME=FILE.",
                    name);
        }
        for (double[] row : matrix) {
            if (row.length != matrix.length) {
                throw refusal(
                        source,
                        "is not square: it has %s and %s.",
                        "Give one of each for every class.",
                        Text.count(matrix.length, "row"),
                        Text.count(row.length, "column"));
            }
        }
        if (!classes.isEmpty()
                && (classes.size() != matrix.length || Set.copyOf(classes).size() != matrix.length)) {
            throw refusal(
                    source,
                    "has %s but the class names %s.",
                    "Name each class once.",
                    Text.count(matrix.length, "row"),
                    classes);
        }
        classes = List.copyOf(classes);
        matrix = Vectors.copy(matrix);
        requireSymmetric(source, classes, matrix);
    }

    private static void requireSymmetric(String source, List<String> classes, double[][] matrix) {
        double largest = Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                double a = matrix[i][j];
                double b = matrix[j][i];
                if (Math.abs(a - b) <= ROUNDING * largest || (Double.isNaN(a) && Double.isNaN(b))) {
                    continue;
                }
                String row = classes.isEmpty() ? "row " + (i + 1) : classes.get(i);
                String column = classes.isEmpty() ? "row " + (j + 1) : classes.get(j);

                if (Double.isInfinite(a) || Double.isInfinite(b)) {
                    throw refusal(
                            source,
                            "is infinite from %s to %s.",
                            "Give a number, or NaN to leave the pair out.",
                            row,
                            column);
                }
                String cause = "is not symmetric: from %s to %s it is %s, and back it is %s.";
                throw refusal(source, cause, "Make the two triangles equal.", row, column, a, b);
            }
        }
    }

    private static InputProblem refusal(String source, String cause, String wayOut, Object... values) {
        return InputProblem.about("The model RDM " + source, cause, wayOut, values);
    }

    /** Without the named classes that the analysis left out on purpose. */
    public ModelRdm restrictedTo(List<String> wanted) {
        return classes.containsAll(wanted) ? new ModelRdm(name, source, wanted, select(wanted)) : this;
    }

    private double[][] select(List<String> wanted) {
        int[] places = Each.ints(wanted, classes::indexOf);
        return Arrays.stream(places)
                .mapToObj(row -> Each.take(matrix[row], places))
                .toArray(double[][]::new);
    }

    /** The row-major matrix in the order of the analysis's classes, which must be its own. */
    double[] inOrder(List<String> wanted) {
        if (classes.isEmpty() && matrix.length != wanted.size()) {
            throw refusal(
                    source,
                    "has %s, and the data have %s (%s).",
                    "Give a row and a column for each.",
                    Text.count(matrix.length, "row"),
                    Text.count(wanted.size(), "class"),
                    wanted);
        }
        List<String> lacking = Each.filter(wanted, c -> !classes.contains(c));
        List<String> extra = Each.filter(classes, c -> !wanted.contains(c));
        if (!classes.isEmpty() && lacking.size() + extra.size() > 0) {
            throw refusal(
                    source,
                    "has other classes than the data%s%s.",
                    "Use the same names, or choose the shared ones with --classes.",
                    lacking.isEmpty() ? "" : "; it lacks " + Text.list(lacking),
                    extra.isEmpty() ? "" : "; the data lack " + Text.list(extra));
        }
        return Vectors.flat(classes.isEmpty() ? matrix : select(wanted));
    }

    List<String> warnings(List<String> wanted) {
        List<String> warnings = new ArrayList<>();
        if (classes.isEmpty()) {
            warnings.add("The model RDM " + source + " names no classes, so its rows were taken as " + Text.list(wanted)
                    + ".");
        }
        double diagonal = IntStream.range(0, matrix.length)
                .mapToDouble(i -> matrix[i][i])
                .min()
                .orElse(0);
        if (diagonal > 0
                && Arrays.stream(matrix).flatMapToDouble(Arrays::stream).noneMatch(value -> value > diagonal)) {
            warnings.add(
                    "The model RDM " + source
                            + " is largest on its diagonal, as similarities are. Its correlations then have the opposite sign.");
        }
        return warnings;
    }
}
