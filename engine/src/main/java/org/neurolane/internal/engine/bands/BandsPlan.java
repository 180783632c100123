package org.neurolane.internal.engine.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingJob;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.features.Screening;
import org.neurolane.internal.engine.filter.Fir;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.run.Job;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.sparse.Vectors;

/** Sets up the decoding loop over the unfiltered trials and then each band's. */
public final class BandsPlan {
    private static final int RESPONSE_POINTS_PER_WIDTH = 24;

    private BandsPlan() {}

    public static Job job(Sweep asked, DecodingSettings settings, TrainTestSets sets, Resources resources) {
        Trials trials = sets.trials();
        if (trials.samples().times() < 2) {
            throw new BadInputException(
                    "The trials have a single time, so there is nothing to filter. Give trials with a time axis.");
        }
        Sweep sweep = asked.at(trials.rate());
        List<Fir> filters = sweep.filters(trials.rate());
        // A filter would smear a NaN, and so hide where it was.
        Screening.requireFinite(trials);
        DecodingPlan plan = DecodingPlan.of(settings, sets, resources);
        var filtered = new FilteredTrials(trials, filters, resources);
        List<Supplier<Trials>> versions = new ArrayList<>(List.of(() -> trials));
        IntStream.range(0, filters.size()).forEach(band -> versions.add(() -> filtered.band(band)));

        var arrays = new MemoryArrays();
        Description description = describe(plan.describe(arrays), sweep, trials);
        writeFilters(sweep, filters, arrays);
        return new DecodingJob(plan.workload(versions), new Result(description, arrays), resources);
    }

    private static Description describe(Description decoding, Sweep sweep, Trials trials) {
        if (sweep.mode() == Sweep.Mode.STOP) {
            var zeros = new Description();
            decoding.texts("metrics").forEach(metric -> zeros.put(metric, 0.0));
            decoding.put("chance", zeros);
        }
        sweep.warnings(trials.rate(), trials.samples().times()).forEach(warning -> decoding.add("warnings", warning));
        return decoding.put("analysis", "bands")
                .put("settings", decoding.child("settings").putAll(sweep.describe(trials.rate())))
                .put(
                        "axes",
                        Stream.concat(Stream.of("band"), decoding.texts("axes").stream())
                                .toList());
    }

    private static void writeFilters(Sweep sweep, List<Fir> filters, ArraySink out) {
        double top = Math.min(filters.getFirst().rate() / 2, sweep.high() + 2 * sweep.width());
        int points = 1 + Math.clamp(Math.round(RESPONSE_POINTS_PER_WIDTH * top / sweep.width()), 256, 2048);
        double[] frequencies = IntStream.range(0, points)
                .mapToDouble(point -> top * point / (points - 1))
                .toArray();
        out.put("frequencies", sweep.centres(), filters.size());
        out.put("edges", Vectors.flat(sweep.edges()), filters.size(), 2);
        out.put("response_frequencies", frequencies, points);
        out.put(
                "responses",
                filters.stream()
                        .flatMapToDouble(filter -> Arrays.stream(frequencies).map(filter::gain))
                        .toArray(),
                filters.size(),
                points);
    }
}
