package org.neurolane.internal.io.store.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.run.Parallel;
import org.neurolane.internal.io.store.file.Folders;

class SpillingStorageTest {
    @TempDir
    Path folder;

    @Test
    void dataBeyondTheBudgetGoesToAFileThatHasNoName() {
        try (var storage = new SpillingStorage(2 << 20, folder)) {
            Storage.Blocks small = storage.allocate(2, 100_000);
            assertThat(storage.spilled()).isZero();
            Storage.Blocks large = storage.allocate(8, 100_000);
            assertThat(storage.spilled()).isEqualTo(3_200_000);
            Parallel.forEach(3, 8, index -> large.put(index, block(index)));
            Parallel.forEach(3, 8, index -> assertThat(large.get(7 - index)).isEqualTo(block(7 - index)));
            assertThat(Folders.names(folder)).isEmpty();
            small.close();
            assertThat(storage.heapRoom()).isEqualTo(1 << 20);
        }
    }

    @Test
    void blocksPastFourGigabytesStayApart() {
        Assumptions.assumeTrue(Budget.room(folder) > 10L << 30, "The disk has under 10 GB free.");
        try (var storage = new SpillingStorage(1 << 20, folder)) {
            Storage.Blocks blocks = storage.allocate(22_000, 100_000);
            blocks.put(0, block(0));
            blocks.put(21_999, block(1));
            assertThat(blocks.get(0)).isEqualTo(block(0));
            assertThat(blocks.get(21_999)).isEqualTo(block(1));
            assertThatThrownBy(() -> storage.allocate(Integer.MAX_VALUE, 1 << 28))
                    .hasMessageContaining("NEUROLANE_SCRATCH");
        }
    }

    private static float[] block(int seed) {
        var random = new SplittableRandom(seed);
        float[] values = new float[100_000];
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }
}
