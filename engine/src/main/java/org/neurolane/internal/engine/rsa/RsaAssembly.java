package org.neurolane.internal.engine.rsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.ConfusionRule;
import org.neurolane.Distance;
import org.neurolane.Tail;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.design.DesignArrays;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Assembly;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.run.TileStore;
import org.neurolane.internal.engine.stats.Lattice;
import org.neurolane.internal.engine.stats.PermutationTest;

/** Turns the tiles of {@code rsa} into its RDMs, their tests and their correlations with the models. */
public final class RsaAssembly implements Assembly {
    @Override
    public Description assemble(Result frame, TileStore tiles, ArraySink out, Resources resources) {
        Distance distance = Text.choice(
                Distance.class,
                "--distance",
                frame.description().child("settings").text("distance"));
        var pairs = new Pairs(frame.description().list("classes").size());
        double[] times = frame.arrays().doubles("times");
        Outcome outcome = distance == Distance.CONFUSION
                ? fromConfusion(frame, tiles, out, resources, pairs)
                : fromPairs(frame, new PairMaps(RdmTiling.of(frame.description()), tiles), distance, out, resources);
        float[] stored = new float[outcome.rdm.length];
        for (int i = 0; i < stored.length; i++) {
            stored[i] = (float) outcome.rdm[i];
        }
        out.put("rdm", stored, times.length, pairs.classes(), pairs.classes());
        // Ranks must see the ties that a reader of rdm.npy sees.
        Arrays.setAll(outcome.rdm, i -> stored[i]);
        Description description = outcome.description;
        warnOfUndefined(description, distance, outcome.rdm, pairs, times);
        List<String> models = description.texts("models");
        if (!models.isEmpty()) {
            new ModelScores(frame).write(outcome.rdm, out, resources.threads());
            var chance = new Description();
            models.forEach(model -> chance.put(model, 0.0));
            description
                    .put(
                            "metrics",
                            Stream.concat(models.stream(), description.texts("metrics").stream())
                                    .toList())
                    .put("chance", chance.putAll(description.child("chance")));
        }
        return description;
    }

    private record Outcome(double[] rdm, Description description) {}

    private static Outcome fromConfusion(
            Result frame, TileStore tiles, ArraySink out, Resources resources, Pairs pairs) {
        var tap = new ConfusionTap(out);
        Description description = new DecodingAssembly().assemble(frame, tiles, tap, resources);
        ConfusionRule rule = ConfusionRdm.rule(description.child("settings"));
        double[] counts = tap.counts();
        int cells = pairs.classes() * pairs.classes();
        double[] rdm = IntStream.range(0, counts.length / cells)
                .mapToObj(time ->
                        ConfusionRdm.of(Arrays.copyOfRange(counts, time * cells, (time + 1) * cells), pairs, rule))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Outcome(rdm, description);
    }

    private static Outcome fromPairs(
            Result frame, PairMaps maps, Distance distance, ArraySink out, Resources resources) {
        int threads = resources.threads();
        Description description = frame.description().without("tiling");
        // Pairs that were shuffled one by one have no shuffle in common.
        boolean accuracy = distance == Distance.ACCURACY;
        DesignArrays.finish(accuracy ? new Result(description.without("permutations"), frame.arrays()) : frame, out);
        var pairs = new Pairs(description.list("classes").size());
        float[] observed = maps.observed();
        // For the same reason their mean would have too narrow a null.
        float[][] nulls = accuracy && pairs.count() > 1 ? new float[0][] : maps.nullMeans(threads);
        Courses.write(description.texts("metrics").getFirst(), maps.means(observed), nulls, out, threads);
        if (maps.count() > 0) {
            var reported =
                    maps.reporting(resources.progress(), "Testing pairs", observed.length, PermutationTest.PASSES);
            var test = PermutationTest.of(
                    observed,
                    reported,
                    Lattice.grid(observed.length),
                    Tail.GREATER,
                    PermutationTest.CLUSTER_P,
                    threads);
            int[] shape = {maps.tiling().times(), pairs.classes(), pairs.classes()};
            out.put("pair_p", pairs.matrices(test.p(), Double.NaN), shape);
            out.put("pair_p_max", pairs.matrices(test.pMax(), Double.NaN), shape);
        }
        maps.warnings().forEach(warning -> description.add("warnings", warning));
        double[] values = new double[observed.length];
        Arrays.setAll(values, cell -> observed[cell] - (accuracy ? 0.5 : 0));
        return new Outcome(pairs.matrices(values, 0), description);
    }

    private static void warnOfUndefined(
            Description description, Distance distance, double[] rdm, Pairs pairs, double[] times) {
        List<String> classes = description.texts("classes");
        List<String> when = new ArrayList<>();
        var undefined = new BitSet();
        for (int time = 0; time < times.length; time++) {
            double[] values = pairs.of(rdm, time);
            int[] missing = IntStream.range(0, values.length)
                    .filter(pair -> Double.isNaN(values[pair]))
                    .toArray();
            Arrays.stream(missing).forEach(undefined::set);
            if (missing.length > 0) {
                when.add(Text.format("%.4g s", times[time]));
            }
        }
        if (!when.isEmpty()) {
            String cause = switch (distance) {
                case CONFUSION -> "a class was never recognised, so --normalise diagonal divides by zero";
                case PEARSON -> "a class's mean is the same in all features, or no fold holds both classes";
                default -> "no fold holds both classes";
            };
            List<String> which = undefined.stream()
                    .mapToObj(pair -> classes.get(pairs.first(pair)) + "/" + classes.get(pairs.second(pair)))
                    .toList();
            description.add(
                    "warnings",
                    Text.format(
                            "The distance is undefined, and NaN, at %s for %s: %s.",
                            Text.list(when), Text.list(which), cause));
        }
    }
}
