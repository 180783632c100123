package org.neurolane.internal.engine.rsa;

import static org.neurolane.internal.engine.result.ResultArrays.RDM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.Rdms;

/**
 * How well the true model could correlate with noisy subjects (Nili et al. 2014): their mean correlation with the mean
 * RDM of the others, which is too low, and with that of all, which is too high.
 *
 * @param low at each time
 */
public record NoiseCeiling(double[] low, double[] high) {
    /** From results of {@code rsa} with the same classes and times, in the terms of the first one's model. */
    public static NoiseCeiling of(List<Rdms> subjects, String model) {
        Rdms first = subjects.getFirst();
        RdmCorrelation correlation =
                new ModelScores(first).correlation(first.models().indexOf(model));
        int[] shape = first.shape(RDM);
        var pairs = new Pairs(shape[1]);
        var ceiling = new NoiseCeiling(new double[shape[0]], new double[shape[0]]);
        for (int time = 0; time < shape[0]; time++) {
            List<double[]> rdms = new ArrayList<>();
            for (Rdms subject : subjects) {
                rdms.add(correlation.standard(correlation.prepare(pairs.of(matrix(subject, time), 0))));
            }
            double[] all = correlation.pooled(sum(rdms, -1));
            for (int subject = 0; subject < rdms.size(); subject++) {
                double[] own = rdms.get(subject);
                ceiling.low[time] += correlation.between(own, correlation.pooled(sum(rdms, subject))) / rdms.size();
                ceiling.high[time] += correlation.between(own, all) / rdms.size();
            }
        }
        return ceiling;
    }

    private static double[] matrix(Rdms subject, int time) {
        float[] values = subject.entry(RDM, time);
        return Each.doubles(values.length, i -> values[i]);
    }

    /** Rounded, so that sums of ranks that tie do so whatever their order. */
    private static double[] sum(List<double[]> rdms, int leftOut) {
        double[] sum = new double[rdms.getFirst().length];
        for (int subject = 0; subject < rdms.size(); subject++) {
            for (int pair = 0; subject != leftOut && pair < sum.length; pair++) {
                sum[pair] += rdms.get(subject)[pair];
            }
        }
        return Arrays.stream(sum).map(value -> Math.rint(value * 1e11) / 1e11).toArray();
    }
}
