package org.neurolane.internal.engine.models;

import java.util.List;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.decoding.Readout;

/**
 * LIBSVM's ε-SVR, which minimises
 *
 * <pre>½ ‖w‖² + C Σ max(0, |yᵢ − wᵀxᵢ − b| − ε)</pre>
 *
 * Dividing the targets by their spread divides ε and C by it too.
 */
record Svr(MarginMachine machine, double epsilon) implements MarginLearner {
    @Override
    public Readout readout() {
        return Readout.VALUE;
    }

    @Override
    public MarginMachine.Task task(Labellings labels) {
        var standard = StandardTargets.of(labels);
        float[] ones = Matrix.filled(labels.examples(), 1);
        float[] minusOnes = Matrix.filled(labels.examples(), -1);
        List<BoxSteps.Box> lanes = Each.list(
                labels.lanes(),
                lane -> new BoxSteps.Box(
                        standard.values().row(lane), minusOnes, ones, ones, (float) (epsilon / standard.spread())));
        var batches = List.of(new MarginMachine.Batch(null, lanes));
        return new MarginMachine.Task(batches, 1 / standard.spread(), standard::restore);
    }

    @Override
    public double operations(int examples, int features, int lanes) {
        return machine.operations(examples, features, lanes);
    }
}
