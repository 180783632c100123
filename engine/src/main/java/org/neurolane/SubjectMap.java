package org.neurolane;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.result.Result;

/** One subject's scores, as a {@link Group} test takes them. Immutable. Do not implement this interface. */
public interface SubjectMap {
    /** The map of the result's first metric, with its null maps, chance level and sensors. */
    static SubjectMap of(String name, DecodingResult result) {
        return new MemberView(new Member(name, Result.of(result.contents())));
    }

    /** The time course of the result's first metric, with its null maps and its dissimilarity matrices. */
    static SubjectMap of(String name, RsaResult result) {
        return new MemberView(new Member(name, Result.of(result.contents())));
    }

    /** Copies a time course. */
    static SubjectMap of(String name, float[] scores) {
        return of(name, scores, new float[0][]);
    }

    /** Copies a time course and the time courses of shuffled labels, [permutations][times]. */
    static SubjectMap of(String name, float[] scores, float[][] nulls) {
        return new MemberView(Member.of(name, doubles(scores), new int[] {scores.length}, nulls));
    }

    /** Copies a matrix, in which cells that share an edge are neighbours. */
    static SubjectMap of(String name, float[][] scores) {
        return of(name, scores, new float[0][][]);
    }

    /** Copies a matrix and the matrices of shuffled labels, [permutations][rows][columns]. */
    static SubjectMap of(String name, float[][] scores, float[][][] nulls) {
        int columns = scores.length == 0 ? 0 : scores[0].length;
        return new MemberView(Member.of(
                name,
                doubles(flat(name, scores, columns)),
                new int[] {scores.length, columns},
                Arrays.stream(nulls).map(map -> flat(name, map, columns)).toArray(float[][]::new)));
    }

    /** The subject's name in messages. Two analyses of one subject are paired by it. */
    String name();

    private static double[] doubles(float[] values) {
        return Each.doubles(values.length, i -> values[i]);
    }

    private static float[] flat(String name, float[][] matrix, int columns) {
        float[] values = new float[matrix.length * columns];
        for (int row = 0; row < matrix.length; row++) {
            if (matrix[row].length != columns) {
                throw new InputProblem("Every row of the matrices of %s must have %s cells.", "", name, columns);
            }
            System.arraycopy(matrix[row], 0, values, row * columns, columns);
        }
        return values;
    }
}
