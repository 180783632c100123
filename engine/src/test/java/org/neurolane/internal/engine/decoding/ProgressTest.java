package org.neurolane.internal.engine.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neurolane.Decoding;
import org.neurolane.Models;
import org.neurolane.Simulation;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.run.Progress;
import org.neurolane.internal.engine.run.Resources;

class ProgressTest {
    private static final class StepsLeft implements Progress {
        final Map<String, Long> byStage = new LinkedHashMap<>();
        private String current = "";

        @Override
        public synchronized void begin(String stage, long steps) {
            current = stage;
            byStage.put(stage, steps);
        }

        @Override
        public synchronized void advance(long steps) {
            byStage.merge(current, -steps, Long::sum);
        }
    }

    @Test
    void everyStageCountsToItsEndTheAssemblyIncluded() {
        var left = new StepsLeft();
        Resources usual = Resources.defaults();
        var resources = new Resources(usual.backend(), 2, usual.memory(), usual.storage(), left);
        TrainTestSets sets =
                TrainTestSets.of(Trials.from(Simulation.returning().trials(20).subject(1)));
        Decoding decoding = Decoding.of(Models.lda()).generalize().permutations(3);
        new DecodingAssembly().runInMemory(decoding.job(sets, resources), resources);
        assertThat(left.byStage).containsKeys("Testing auc", "Testing accuracy");
        assertThat(left.byStage.values()).containsOnly(0L);
    }
}
