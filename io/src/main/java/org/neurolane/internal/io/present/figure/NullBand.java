package org.neurolane.internal.io.present.figure;

import java.util.Arrays;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.result.ResultArray;
import org.neurolane.internal.io.present.chart.Band;

/** The middle 95% of a subject's null maps at each time. The maps are read one by one. */
final class NullBand {
    private static final int MOST_MAPS = 1000;
    private static final int ENOUGH_MAPS = 200;

    /** Large matrices are sampled more thinly, so that the band costs a fraction of a second. */
    private static final int MOST_VALUES = 16_000_000;

    private NullBand() {}

    static int maps(Result result, ResultArray nulls, ResultAxes axes) {
        return Math.min(result.shape(nulls)[0], Math.clamp(MOST_VALUES / axes.cells(), ENOUGH_MAPS, MOST_MAPS));
    }

    static Band of(Result result, ResultArray nulls, ResultAxes axes) {
        int maps = maps(result, nulls, axes);
        long all = result.shape(nulls)[0];
        float[][] byTime = new float[axes.times().size()][maps];

        for (int i = 0; i < maps; i++) {
            float[] course = axes.diagonal(result.entry(nulls, (int) (i * all / maps)));
            for (int time = 0; time < byTime.length; time++) {
                byTime[time][i] = course[time];
            }
        }
        for (float[] scores : byTime) {
            Arrays.sort(scores);
        }
        return new Band(
                "Null (95%)",
                Each.floats(byTime.length, time -> Values.quantile(byTime[time], 0.025)),
                Each.floats(byTime.length, time -> Values.quantile(byTime[time], 0.975)));
    }
}
