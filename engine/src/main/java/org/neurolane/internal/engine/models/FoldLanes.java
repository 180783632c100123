package org.neurolane.internal.engine.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.preprocess.Scaler;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.solvers.Certificate;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;

/**
 * Fits a linear margin model with its folds as lanes, on one factorisation for each time. The block is scaled once, over
 * all its examples. In a fold's lane the held-out examples cost nothing and have no label, and the fold's own scaling
 * becomes a penalty for each feature. So they shape the solver's path, but not its optimum.
 */
final class FoldLanes {
    /** With more lanes of its own, a fold repays its own factorisation and iterates on fewer examples. */
    static final int MOST_OWN_LANES = 4;

    private static final double LEAST_TRAINING_SHARE = 0.6;

    /** The solver lags a penalty's distance from 1. Past this, as with a held-out artifact, that would be slow. */
    private static final double MOST_LAG = 0.6;

    static final int FOLDS_TOGETHER = 256;

    private final Pipeline pipeline;
    private final MarginLearner learner;
    private final TimeBlock data;

    /** @param lanes over all examples of the block */
    private record Member(Fold fold, MarginMachine.Task task, List<BoxSteps.Box> lanes, List<Predictor> predictors) {}

    private FoldLanes(Pipeline pipeline, MarginLearner learner, TimeBlock data) {
        this.pipeline = pipeline;
        this.learner = learner;
        this.data = data;
    }

    /** Sets those of the models, [folds], that are still null and suit this route. */
    static void fit(Pipeline pipeline, TimeBlock data, List<Fold> folds, @Nullable Fitted[] fitted) {
        if (pipeline.pca() > 0
                || !(pipeline.learner() instanceof MarginLearner learner)
                || !learner.machine().sharesFolds()) {
            return;
        }
        var lanes = new FoldLanes(pipeline, learner, data);
        int[] suited = Each.where(folds.size(), fold -> fitted[fold] == null && lanes.suits(folds.get(fold)));
        for (int first = 0; first < suited.length; first += FOLDS_TOGETHER) {
            Map<Double, List<Member>> byCost = new HashMap<>();
            for (int fold : Arrays.copyOfRange(suited, first, Math.min(suited.length, first + FOLDS_TOGETHER))) {
                Member member = lanes.member(folds.get(fold));
                byCost.computeIfAbsent(sharedFactor(member.task), _ -> new ArrayList<>())
                        .add(member);
                fitted[fold] = member::predictors;
            }
            for (int time = 0; time < data.times(); time++) {
                for (var group : byCost.entrySet()) {
                    lanes.solve(time, group.getValue(), group.getKey());
                }
            }
        }
    }

    private boolean suits(Fold fold) {
        int training = fold.rows().length;
        return fold.labels().lanes() * learner.readout().outputs(fold.labels().classes()) <= MOST_OWN_LANES
                && training >= LEAST_TRAINING_SHARE * data.examples()
                && training < data.examples()
                && training >= data.features()
                // With fewer, a fit's time goes into its exact check, which folds cannot share.
                && training > Certificate.FEW_TRIALS;
    }

    /** In regression each fold has its own C. They share the nearest power of two, and weigh their examples by the rest. */
    private static double sharedFactor(MarginMachine.Task task) {
        return Math.scalb(1.0, Math.getExponent(task.costFactor() * Math.sqrt(2)));
    }

    private Member member(Fold fold) {
        MarginMachine.Task task = learner.task(fold.labels());
        float weight = (float) (task.costFactor() / sharedFactor(task));
        float[] all = Matrix.filled(data.examples(), 1);
        List<BoxSteps.Box> lanes = Each.map(
                task.batches().getFirst().lanes(),
                box -> new BoxSteps.Box(
                        spread(box.targets(), 1, fold.rows()),
                        spread(box.lower(), weight, fold.rows()),
                        spread(box.upper(), weight, fold.rows()),
                        all,
                        box.epsilon()));
        return new Member(fold, task, lanes, new ArrayList<>());
    }

    private float[] spread(float[] values, float factor, int[] rows) {
        float[] spread = new float[Matrix.padded(data.examples())];
        for (int i = 0; i < rows.length; i++) {
            spread[rows[i]] = factor * values[i];
        }
        return spread;
    }

    /** Adds one time's predictor to each member. */
    private void solve(int time, List<Member> members, double costFactor) {
        FitContext context = members.getFirst().fold.context();
        Primitives host = context.host();
        Matrix x = data.matrices()[time];
        Scaler whole = Scaler.fit(host, pipeline.scaling(), x, Each.index(x.rows()), data.units());
        List<BoxSteps.Box> lanes = new ArrayList<>();
        var penalties = new Matrix(
                members.stream().mapToInt(member -> member.lanes.size()).sum(), x.columns());
        List<Member> sharing = new ArrayList<>();
        for (Member member : members) {
            Scaler own = Scaler.fit(host, pipeline.scaling(), x, member.fold.rows(), data.units());
            if (!setPenalties(whole, own, penalties, lanes.size())) {
                fitAlone(member, time);
                continue;
            }
            for (int lane = 1; lane < member.lanes.size(); lane++) {
                penalties.copyRow(lanes.size() + lane, penalties, lanes.size());
            }
            lanes.addAll(member.lanes);
            sharing.add(member);
        }
        if (sharing.isEmpty()) {
            return;
        }
        var solver = learner.machine().solver(lanes, costFactor * whole.unit() * whole.unit(), penalties);
        var problem = new Problem(solver, whole.mapping().apply(host, x));
        Fits all = whole.mapping()
                .pullBack(host, context.decoders().fit(1, _ -> problem).getFirst());
        int row = 0;
        for (Member member : sharing) {
            keep(member, time, all.slice(row, member.lanes.size()));
            row += member.lanes.size();
        }
    }

    /** Writes the squares of what the fold's scaling divides the block's by. Returns whether all are near 1. */
    private static boolean setPenalties(Scaler whole, Scaler own, Matrix penalties, int row) {
        for (int feature = 0; feature < penalties.columns(); feature++) {
            double shared = whole.mapping().scale()[feature] * whole.unit();
            double ratio = shared == 0 ? 1 : shared / (own.mapping().scale()[feature] * own.unit());
            if (!(Math.abs(ratio * ratio - 1) <= MOST_LAG)) {
                return false;
            }
            penalties.set(row, feature, (float) (ratio * ratio));
        }
        return true;
    }

    private void keep(Member member, int time, Fits fits) {
        if (Arrays.asList(fits.outcomes()).contains(Fits.Outcome.UNCONVERGED)) {
            fitAlone(member, time);
            return;
        }
        for (Fits.Outcome outcome : fits.outcomes()) {
            if (outcome == Fits.Outcome.CONSTANT) {
                member.fold.context().record(FitContext.Event.CONSTANT, time);
            }
        }
        member.predictors.add(
                new Linear(member.task.finish().apply(member.fold.context().host(), fits)));
    }

    private void fitAlone(Member member, int time) {
        member.predictors.addAll(
                pipeline.fitAlone(data.only(time), member.fold.from(time)).predictors());
    }
}
