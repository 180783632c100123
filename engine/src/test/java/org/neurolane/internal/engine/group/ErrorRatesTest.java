package org.neurolane.internal.engine.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neurolane.Correction;
import org.neurolane.Group;
import org.neurolane.GroupResult;
import org.neurolane.GroupTest;
import org.neurolane.SubjectMap;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.engine.stats.SmoothNoise;

/**
 * The table of docs/statistics.md: how often each test finds something in smooth noise, and how often it finds a
 * planted effect. {@code -Dneurolane.studies=2000} runs it at full size and prints it.
 */
class ErrorRatesTest {
    private static final int STUDIES = Integer.getInteger("neurolane.studies", 100);
    private static final boolean FULL = STUDIES > 100;
    private static final int SUBJECTS = 16;
    private static final int CELLS = 60;
    private static final double EFFECT = 0.7;

    /** @param allowed the number of cells that may be falsely significant */
    record Row(String flags, Group group, int allowed) {
        @Override
        public String toString() {
            return flags;
        }
    }

    private static Row row(String flags, Group group) {
        return new Row(flags, group, 0);
    }

    static List<Row> rows() {
        Group cluster = Group.of(GroupTest.CLUSTER).chance(0);
        Group t = Group.of(GroupTest.TTEST).chance(0);
        Group yuen = Group.of(GroupTest.YUEN).chance(0).correction(Correction.HOLM);
        return List.of(
                row("cluster", cluster),
                row("cluster --tail both", cluster.tail(Tail.BOTH)),
                row("cluster --trim 0.2", cluster.trim(0.2)),
                row("cluster --chance permuted", cluster.chanceFromPermutations()),
                row("cluster --against", cluster),
                row("cluster --against --independent", cluster),
                row("tfce", Group.of(GroupTest.TFCE).chance(0)),
                row("max", Group.of(GroupTest.MAX).chance(0)),
                row("stelzer", Group.of(GroupTest.STELZER)),
                row("stelzer --threshold 0.05", Group.of(GroupTest.STELZER).threshold(0.05)),
                row("prevalence", Group.of(GroupTest.PREVALENCE)),
                row("ttest --correction bonferroni", t.correction(Correction.BONFERRONI)),
                row("ttest --correction holm", t.correction(Correction.HOLM)),
                row("ttest --correction bh", t.correction(Correction.BH)),
                row("ttest --correction bky", t.correction(Correction.BKY)),
                row("ttest --correction by", t.correction(Correction.BY)),
                new Row("ttest --correction korn", t.correction(Correction.KORN), 1),
                row("ttest --correction holm --against --independent", t.correction(Correction.HOLM)),
                row("yuen --correction holm", yuen),
                row("yuen --correction holm --against", yuen),
                row("yuen --correction holm --against --independent", yuen));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void holdsItsLevelAndFindsAnEffect(Row row) {
        double falsePositives = rate(row, 0, STUDIES);
        double power = rate(row, FULL ? EFFECT : 2 * EFFECT, FULL ? STUDIES : 20);
        if (FULL) {
            System.out.println(Text.format("| `%s` | %.1f%% | %.0f%% |", row.flags, 100 * falsePositives, 100 * power));
        }
        assertThat(falsePositives).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / STUDIES));
        assertThat(power).isGreaterThan(FULL ? 0.1 : 0.6);
    }

    private static double rate(Row row, double effect, int studies) {
        return IntStream.range(0, studies)
                        .filter(study -> {
                            double[] p = run(row, effect, study).p();
                            IntStream cells =
                                    effect == 0 ? IntStream.range(0, CELLS) : IntStream.range(CELLS / 4, CELLS / 2);
                            return cells.filter(cell -> p[cell] <= 0.05).count() > row.allowed;
                        })
                        .count()
                / (double) studies;
    }

    private static GroupResult run(Row row, double effect, int study) {
        var random = Seeds.stream(1, "study", study);
        boolean drawsMaps = row.flags.matches("(stelzer|prevalence).*");
        Group group = row.group.threads(1).seed(study).draws((FULL ? 1000 : 200) * (drawsMaps ? 10 : 1));
        float[][] maps = Studies.planted(random, SUBJECTS, CELLS, effect);
        if (drawsMaps || row.flags.contains("permuted")) {
            return group.run(Studies.subjects(maps, Studies.nulls(random, SUBJECTS, FULL ? 100 : 40, CELLS)));
        }
        if (!row.flags.contains("--against")) {
            return group.run(Studies.subjects(maps));
        }
        List<SubjectMap> against = Studies.subjects(SmoothNoise.maps(random, SUBJECTS, CELLS));
        return row.flags.contains("--independent")
                ? group.runIndependent(Studies.subjects(maps), against)
                : group.runPaired(Studies.subjects(maps), against);
    }
}
