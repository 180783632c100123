package org.neurolane.internal.engine.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.ica.Framing;
import org.neurolane.internal.engine.ica.Overlaps;
import org.neurolane.internal.engine.ica.Span;
import org.neurolane.internal.engine.ica.Window;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.Folds;
import org.neurolane.internal.engine.settings.IcaSettings;

class BlockDesignTest {
    private static final List<String> CLASSES = List.of("a", "b", "c");
    private static final Framing FRAMING = new Framing(100, 100, 25, 5, 10);

    /** Blocks of unequal lengths and numbers, some of which overlap. */
    @ParameterizedTest
    @CsvSource({"1,4", "2,7", "3,loo"})
    void noSampleIsOnBothSidesOfAnyFold(int seed, String folds) {
        var random = new SplittableRandom(seed);
        List<Span> marked = new ArrayList<>();
        for (int block = 0, start = 0; block < 40; block++) {
            int length = random.nextInt(80, 600);
            marked.add(new Span(0, start, length, block, CLASSES.get(block % 5 % 3), ""));
            start += length + random.nextInt(-70, 30);
        }
        var settings = Analysis.SPECTRAL
                .defaults()
                .parse(IcaSettings.BLOCK_FOLDS, folds)
                .with(IcaSettings.INNER_FOLDS, Folds.of(3));
        BlockDesign design = BlockDesign.of(CLASSES, Overlaps.resolve(marked), null, FRAMING, settings);

        for (Window window : design.windows()) {
            List<Span> touched = marked.stream()
                    .filter(block -> block.within(window.start() + 1, window.start() + 100)
                                    .length()
                            > 0)
                    .toList();
            assertThat(touched)
                    .isNotEmpty()
                    .allMatch(block -> block.label().equals(window.span().label()));
        }
        for (int fold = 0; fold < design.outer().size(); fold++) {
            Partition.Split outer = design.outer().get(fold);
            assertApart(design, outer);
            for (Partition.Split inner : design.inner().get(fold)) {
                assertApart(design, inner);
                assertThat(outer.train()).contains(inner.train()).contains(inner.test());
            }
        }
        int[] tested = design.outer().stream()
                .flatMapToInt(split -> Arrays.stream(split.test()))
                .toArray();
        assertThat(samples(design, tested).cardinality()).isEqualTo(100 * tested.length);
        assertBalanced(design.labelsOf(tested));
        assertBalanced(Arrays.copyOf(design.labels(), design.training()));
    }

    private static void assertApart(BlockDesign design, Partition.Split split) {
        assertThat(samples(design, split.train()).intersects(samples(design, split.test())))
                .isFalse();
        assertThat(design.labelsOf(split.train())).contains(0, 1, 2);
    }

    private static void assertBalanced(int[] labels) {
        for (int label : new int[] {0, 1, 2}) {
            assertThat(Arrays.stream(labels).filter(each -> each == label).count() * 3)
                    .isEqualTo(labels.length);
        }
    }

    private static BitSet samples(BlockDesign design, int[] windows) {
        var samples = new BitSet();
        Arrays.stream(windows)
                .map(window -> design.windows().get(window).start())
                .forEach(start -> samples.set(start, start + 100));
        return samples;
    }

    @Test
    void overlappingBlocksOfOneLabelJoinAndOfTwoLabelsGiveWay() {
        List<Span> marked = List.of(
                new Span(0, 0, 50, 0, "a", ""),
                new Span(0, 30, 70, 1, "a", ""),
                new Span(0, 60, 10, 2, "b", ""),
                new Span(0, 99, 20, 3, "a", ""));
        assertThat(Overlaps.resolve(marked))
                .containsExactly(
                        marked.get(0), new Span(0, 50, 10, 0, "a", ""), new Span(0, 70, 29, 0, "a", ""), marked.get(3));
    }
}
