package org.neurolane.internal.kernels.opencl.decoding;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.FoldModels;
import org.neurolane.internal.kernels.decoding.Scoring;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Session;

/** One fold's test trials and their labels on a device, in the layouts that scoring.cl describes. */
final class DeviceFold {
    final int trials;
    final int lanes;
    final Buffer list;
    final Buffer places;
    final Buffer starts;
    final Buffer targets;
    final Buffer weights;
    final Buffer intercepts;

    private final Session session;
    private final Fits fits;
    private final int outputs;
    private final double[] means;

    /** With room for some of the fold's models. */
    DeviceFold(Session session, FoldModels fold, Scoring scoring, int models) {
        this.session = session;
        fits = fold.fits();
        outputs = scoring.outputs();
        trials = fold.trials().length;
        lanes = fold.truths().size();
        means = new double[lanes];
        int[] place = new int[trials * lanes];
        int[] start = new int[(scoring.classes() + 1) * lanes];
        float[] target = new float[scoring.classes() == 0 ? (trials + 1) * lanes : 0];
        Arrays.setAll(place, i -> i / lanes);
        for (int lane = 0; lane < lanes; lane++) {
            if (scoring.classes() == 0) {
                standardise(fold.truths().get(lane).targets(), lane, target);
            } else {
                sort(fold.truths().get(lane).panels(), lane, place, start);
            }
        }
        list = session.upload(fold.trials());
        places = session.upload(place);
        starts = session.upload(start);
        targets = session.upload(target);
        weights = session.allocate((long) models * outputs * fits.weights().stride());
        intercepts = session.allocate((long) models * outputs);
    }

    /** An upper bound on what the labels take. */
    static long labelFloats(FoldModels fold, Scoring scoring) {
        return (2L * fold.trials().length + scoring.classes() + 2)
                * (fold.truths().size() + 1);
    }

    private void sort(int[][] panels, int lane, int[] place, int[] start) {
        int next = 0;
        for (int c = 0; c < panels.length; c++) {
            for (int panel : panels[c]) {
                place[panel / Matrix.PANEL * lanes + lane] = next++;
            }
            start[(c + 1) * lanes + lane] = next;
        }
    }

    /** In double precision, since targets may have any offset and unit. */
    private void standardise(double[] values, int lane, float[] target) {
        double mean = Arrays.stream(values).average().orElse(0);
        double spread = Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / trials);
        // Equal targets leave only the rounding of their mean.
        boolean varies = spread > 1e-12 * Math.abs(mean);
        for (int trial = 0; trial < trials && varies; trial++) {
            target[trial * lanes + lane] = (float) ((values[trial] - mean) / spread);
        }
        target[trials * lanes + lane] = varies ? (float) (1 / spread) : 1;
        means[lane] = mean;
    }

    void loadModels(int first, int count) {
        Matrix all = fits.weights();
        int size = outputs * all.stride();
        float[] some = count * outputs == all.rows()
                ? all.data()
                : Arrays.copyOfRange(all.data(), first * size, (first + count) * size);
        float[] shifted = new float[count * outputs];
        for (int row = 0; row < shifted.length; row++) {
            shifted[row] = (float) (fits.intercepts()[first * outputs + row] - means[(first + row / outputs) % lanes]);
        }
        session.write(weights, 0, List.of(some));
        session.write(intercepts, 0, List.of(shifted));
    }
}
