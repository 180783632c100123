package org.neurolane.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.neurolane.BadInputException;
import org.neurolane.Bands;
import org.neurolane.BandsResult;
import org.neurolane.Decoding;
import org.neurolane.DecodingResult;
import org.neurolane.Epochs;
import org.neurolane.Rsa;
import org.neurolane.RsaResult;
import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.design.TrainTestSets;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.DecodingMaps;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.rsa.RsaAssembly;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.tiles.Assembly;
import org.neurolane.internal.engine.tiles.Job;
import org.neurolane.internal.io.present.report.Report;
import org.neurolane.internal.io.store.result.ResultFolder;
import org.neurolane.internal.io.store.run.Checksums;
import org.neurolane.internal.io.store.run.Destination;
import org.neurolane.internal.io.store.run.FolderRun;
import org.neurolane.internal.io.store.run.Notices;
import org.neurolane.internal.io.store.run.Reading;
import org.neurolane.internal.io.store.run.Task;

/**
 * Results in the folders that the command line writes and reads. Arrays stay on disk until they are asked for, so
 * the null maps may be larger than memory.
 *
 * {@snippet :
 * Decoding decoding = Decoding.of(Models.lda()).generalize().permutations(10_000);
 * DecodingResult result = Results.run(decoding, epochs, Path.of("sub-01"));
 * DecodingResult later = Results.read(Path.of("sub-01"));
 * }
 */
public final class Results {
    private Results() {}

    /**
     * Opens the result of a decoding.
     *
     * @throws BadInputException if the folder is unfinished, holds another kind of result or has a newer format
     */
    public static DecodingResult read(Path folder) {
        Contents result = ResultFolder.read(folder);
        String analysis = Text.spelling(Analysis.of(result.description()));
        if (!(Result.of(result) instanceof DecodingMaps)) {
            throw new InputProblem("%s is a result of '%s', not of a decoding.", "", folder, analysis);
        }
        return DecodingResult.of(result);
    }

    /**
     * Cross-validates into a folder, report included. The same call again resumes a run that was stopped, and
     * only opens one that has finished.
     *
     * @throws BadInputException if the folder holds another analysis, which is never replaced
     */
    public static DecodingResult run(Decoding decoding, Epochs epochs, Path folder) {
        return run(decoding, TrainTestSets.of(Trials.from(epochs)), folder);
    }

    /** As {@link #run(Decoding, Epochs, Path)}, training on one set of trials and testing on another. */
    public static DecodingResult run(Decoding decoding, Epochs training, Epochs test, Path folder) {
        return run(decoding, TrainTestSets.across(Trials.from(training), Trials.from(test), false), folder);
    }

    /** As {@link #run(Decoding, Epochs, Path)}, for a sweep of bands. */
    public static BandsResult run(Bands bands, Epochs epochs, Path folder) {
        return run(bands, TrainTestSets.of(Trials.from(epochs)), folder);
    }

    /** As {@link #run(Decoding, Epochs, Epochs, Path)}, for a sweep of bands. */
    public static BandsResult run(Bands bands, Epochs training, Epochs test, Path folder) {
        return run(bands, TrainTestSets.across(Trials.from(training), Trials.from(test), false), folder);
    }

    /** As {@link #run(Decoding, Epochs, Path)}, for dissimilarity matrices. */
    public static RsaResult run(Rsa rsa, Epochs epochs, Path folder) {
        Trials trials = Trials.from(epochs);
        return RsaResult.of(run(trials, rsa.resources(), limits -> rsa.job(trials, limits), new RsaAssembly(), folder));
    }

    private static DecodingResult run(Decoding decoding, TrainTestSets sets, Path folder) {
        Function<Resources, Job> job = limits -> decoding.job(sets, limits);
        return DecodingResult.of(run(sets.trials(), decoding.resources(), job, new DecodingAssembly(), folder));
    }

    private static BandsResult run(Bands bands, TrainTestSets sets, Path folder) {
        return BandsResult.of(
                run(sets.trials(), bands.resources(), limits -> bands.job(sets, limits), new BandsAssembly(), folder));
    }

    private static Contents run(
            Trials trials, Resources resources, Function<Resources, Job> job, Assembly assembly, Path folder) {
        var input = new Description().put("samples", Checksums.of(trials.samples()));
        var reading = new Reading(List.of(), input, List.of());
        var run = new FolderRun(new Destination(folder, false, Report::write, List.of(), null, null), Notices.NONE);
        return run.run(List.of(), resources, limits -> new Task.Tiled(reading, job.apply(limits), assembly))
                .result();
    }
}
