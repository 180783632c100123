package org.neurolane.internal.engine.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.SubjectMap;
import org.neurolane.internal.engine.stats.SmoothNoise;

/** Small studies for the tests of this package. */
final class Studies {
    private Studies() {}

    /** Subjects with one cell each. */
    static List<SubjectMap> single(double... effects) {
        return subjects(Arrays.stream(effects)
                .mapToObj(effect -> new float[] {(float) effect})
                .toArray(float[][]::new));
    }

    static List<SubjectMap> subjects(float[][] maps) {
        return IntStream.range(0, maps.length)
                .mapToObj(s -> SubjectMap.of("s" + s, maps[s]))
                .toList();
    }

    static List<SubjectMap> subjects(float[][] maps, float[][][] nulls) {
        return IntStream.range(0, maps.length)
                .mapToObj(s -> SubjectMap.of("s" + s, maps[s], nulls[s]))
                .toList();
    }

    /** Smooth noise, with an effect in the second quarter of the cells. */
    static float[][] planted(SplittableRandom random, int subjects, int cells, double effect) {
        float[][] maps = SmoothNoise.maps(random, subjects, cells);
        for (float[] map : maps) {
            IntStream.range(cells / 4, cells / 2).forEach(cell -> map[cell] += (float) effect);
        }
        return maps;
    }

    static float[][][] nulls(SplittableRandom random, int subjects, int count, int cells) {
        return Stream.generate(() -> SmoothNoise.maps(random, count, cells))
                .limit(subjects)
                .toArray(float[][][]::new);
    }

    static double[] column(float[][] maps, int cell) {
        return Arrays.stream(maps).mapToDouble(map -> map[cell]).toArray();
    }

    /** The runs of chosen cells in a time course, each as its first cell and its end. */
    static List<int[]> runs(int cells, IntPredicate chosen) {
        List<int[]> runs = new ArrayList<>();
        for (int cell = 0; cell < cells; cell++) {
            if (chosen.test(cell)) {
                if (cell == 0 || !chosen.test(cell - 1)) {
                    runs.add(new int[] {cell, 0});
                }
                runs.getLast()[1] = cell + 1;
            }
        }
        return runs;
    }
}
