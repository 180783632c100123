package org.neurolane.internal.engine.models;

import java.util.List;
import java.util.function.IntFunction;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Readout;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * Ridge regression with an unpenalised intercept, as scikit-learn's. It minimises
 *
 * <pre>‖y − Xw − b‖² + α ‖w‖²</pre>
 */
record Ridge(double alpha) implements Learner {
    @Override
    public Readout readout() {
        return Readout.VALUE;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public List<Predictor> fit(int count, IntFunction<Training> sets, Labellings labels, FitContext context) {
        var standard = StandardTargets.of(labels);
        List<Fits> solved = context.decoders().fit(count, i -> {
            Training set = sets.apply(i);
            return new Problem(new Solver.Ridge(standard.values(), alpha / set.unit() / set.unit()), set.x());
        });
        return Each.map(solved, fits -> new Linear(standard.restore(context.host(), fits)));
    }

    @Override
    public double operations(int examples, int features, int lanes) {
        double size = Math.min(examples, features);
        return 2 * size * examples * features
                + size * size * size
                + lanes * (2.0 * examples * features + 2 * size * size);
    }
}
