package org.neurolane.internal.engine.decoding;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.design.Partition;
import org.neurolane.internal.engine.features.Features;
import org.neurolane.internal.engine.features.TimeBlock;
import org.neurolane.internal.engine.models.DeviceModels;
import org.neurolane.internal.engine.models.Estimator;
import org.neurolane.internal.engine.models.FitContext;
import org.neurolane.internal.engine.models.Fitted;
import org.neurolane.internal.engine.models.Fold;
import org.neurolane.internal.engine.models.Labellings;
import org.neurolane.internal.engine.models.Linear;
import org.neurolane.internal.engine.tiles.Tiling;
import org.neurolane.internal.kernels.backend.Backend;
import org.neurolane.internal.kernels.decoding.CrossValidation;
import org.neurolane.internal.kernels.decoding.CrossValidator;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.LinearModel;
import org.neurolane.internal.kernels.decoding.Scoring;

/**
 * What {@link FoldLoop} does, by a device: the folds and shuffles go up as indices, and the scores come back.
 *
 * @param all the stored features, of which the plan may take some
 */
public record DeviceLoop(CrossValidator device, CrossValidation plan, Estimator estimator, Features all) {

    /**
     * What is asked beside the scores at the training times, as {@link CrossValidation} describes it.
     *
     * @param features null for all
     */
    public record Extras(
            int @Nullable [] features, boolean generalize, boolean apart, int lanesBack, int shufflesSized) {
        public static final Extras NONE = new Extras(null, false, false, 0, 0);
    }

    /** Nothing if the backend has no device, or one that has no kernel or no room for this. */
    public static Optional<DeviceLoop> of(
            Backend backend,
            Estimator estimator,
            Scoring scoring,
            Features all,
            Partition partition,
            int[][] sources,
            Extras extras) {
        CrossValidator device = backend.crossValidator().orElse(null);
        if (device == null || partition.pooled()) {
            return Optional.empty();
        }
        int[] features = requireNonNullElseGet(extras.features, () -> Each.index(all.features()));
        List<Partition.Split> splits = Each.filter(
                Each.list(partition.count(), fold -> partition.split(fold, sources[0])),
                split -> split.test().length > 0);
        return DeviceModels.of(estimator, all.units().select(features))
                // Tests at the training times alone would not repay sending the weights.
                .filter(model -> extras.generalize || model.kind() != LinearModel.Kind.OTHER)
                .map(model -> new CrossValidation(
                        model,
                        scoring,
                        features,
                        partition.examples().rows(),
                        sources,
                        new CrossValidation.Side(partition.targets().train(), Each.map(splits, Partition.Split::train)),
                        new CrossValidation.Side(partition.targets().test(), Each.map(splits, Partition.Split::test)),
                        extras.generalize,
                        extras.apart,
                        extras.lanesBack,
                        extras.shufflesSized))
                .map(plan -> new DeviceLoop(device, plan, estimator, all))
                .filter(loop -> loop.timesAtOnce() > 0);
    }

    int timesAtOnce() {
        return device.timesAtOnce(plan, all);
    }

    /** The features that the models take. */
    Features features() {
        return plan.features().length == all.features() && Arrays.equals(plan.features(), Each.index(all.features()))
                ? all
                : all.select(plan.features());
    }

    /** The outcomes of the tile's times in order, a batch at a time. If no device is left: nothing, and no tally. */
    public Optional<List<CrossValidator.Outcome>> run(Tiling.Tile tile, FitContext context) {
        FitContext onHost = context.apart();
        int each = Tiling.even(tile.times(), timesAtOnce());
        List<CrossValidator.Outcome> outcomes = new ArrayList<>();
        for (int first = 0; first < tile.times(); first += each) {
            int start = tile.firstTime() + first;
            FitContext own = onHost.from(first);
            Optional<CrossValidator.Outcome> outcome = device.run(
                    plan,
                    all,
                    start,
                    Math.min(each, tile.times() - first),
                    (fold, time, lanes) -> fitOnHost(fold, start + time, lanes, own.from(time)));
            if (outcome.isEmpty()) {
                return Optional.empty();
            }
            outcomes.add(outcome.get());
        }
        DeviceModels.tally(
                context,
                onHost,
                outcomes.stream()
                        .flatMapToInt(outcome -> Arrays.stream(outcome.constants()))
                        .toArray());
        return Optional.of(outcomes);
    }

    private Fits fitOnHost(int fold, int time, int[] lanes, FitContext context) {
        int[] train = plan.train().folds().get(fold);
        int[][] sources =
                Arrays.stream(lanes).mapToObj(lane -> plan.sources()[lane]).toArray(int[][]::new);
        Labellings labels = Labellings.of(
                plan.train().targets(), sources, train, plan.scoring().classes());
        TimeBlock data = new TimeBlock(features(), time, 1, plan.trials()).only(0);
        Fitted fitted = estimator
                .fit(data, List.of(new Fold(train, new int[0], labels, context)))
                .getFirst();
        return ((Linear) fitted.predictors().getFirst()).fits();
    }
}
