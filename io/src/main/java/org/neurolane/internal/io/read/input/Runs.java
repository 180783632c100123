package org.neurolane.internal.io.read.input;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.InputSettings.*;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.neurolane.Channel;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Storage;
import org.neurolane.internal.engine.data.TrialBuffer;
import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.settings.InputSettings;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.recording.Event;
import org.neurolane.internal.io.read.recording.Recording;
import org.neurolane.internal.io.read.source.Sources;
import org.neurolane.internal.io.store.run.Reading;

/** One subject's open recordings, seen through the input options. */
public final class Runs implements AutoCloseable {
    private final Sources sources;
    private final Settings options;
    private final List<Recording> recordings;
    private final Picks picks;
    private final Dropped dropped = new Dropped();

    private Runs(Sources sources, Settings options, List<Recording> recordings) {
        this.sources = sources;
        this.options = options;
        this.recordings = recordings;
        picks = Picks.of(recordings, options.isGiven(PICKS) ? options.get(PICKS) : List.of());
        Recording first = recordings.getFirst();
        for (Recording run : recordings) {
            if (!options.has(RESAMPLE) && Math.abs(run.rate() / first.rate() - 1) > 1e-5) {
                throw new InputProblem(
                        "%s cannot be joined with %s: it is sampled at %s Hz, not %s.",
                        "Give --resample.", run.file(), first.file(), run.rate(), first.rate());
            }
        }
    }

    public static Runs open(List<Path> files, Settings given) {
        Cutter.requireOrderedCrop(given);
        Settings options = given.watched();
        require(!files.isEmpty(), "No input was given.", "Name at least one file.");
        var sources = new Sources();
        try {
            return new Runs(sources, options, Formats.openAll(files, options, sources));
        } catch (RuntimeException e) {
            sources.close();
            throw e;
        }
    }

    public List<Recording> recordings() {
        return recordings;
    }

    /** The picked channels. */
    public List<Channel> channels() {
        return picks.channels();
    }

    /** Whether the runs are continuous, and no {@code --epoch} cuts them. */
    public boolean isContinuous() {
        return !options.has(EPOCH) && recordings.stream().allMatch(Recording::isContinuous);
    }

    /** Cuts or copies the trials into the storage, one at a time. They outlive this object. */
    public Trials trials(Target target, Storage storage) {
        return trials(target, storage, new ArrayList<>());
    }

    /** Also adds each trial's event to {@code kept}. */
    private Trials trials(Target target, Storage storage, List<Candidate> kept) {
        var rejection = new Rejection(options.all(REJECT), channels(), recordings);
        IntFunction<Cutter> cutterOf =
                run -> new Cutter(recordings.get(run), options, channels().size(), rejection, sources);
        double[] times = cutterOf.apply(0).times();
        var labelling = new Labelling(recordings, options, target, sources, dropped);
        var buffer = new TrialBuffer(
                storage, labelling.candidates().size(), channels().size(), times.length);
        var byRun = labelling.candidates().stream().collect(Collectors.groupingBy(Candidate::run));
        for (int run = 0; run < recordings.size(); run++) {
            Cutter cutter = cutterOf.apply(run);
            requireSameTimes(times, cutter.times(), recordings.get(run));
            if (!byRun.containsKey(run)) {
                sources.warn(recordings.get(run).file() + " has none of the chosen trials.");
            }
            for (Candidate candidate : byRun.getOrDefault(run, List.of())) {
                cutter.cut(candidate, buffer)
                        .ifPresentOrElse(reason -> dropped.add(reason, candidate.origin()), () -> kept.add(candidate));
            }
        }
        List<String> labels = Each.map(kept, Candidate::label);
        List<String> classes = remainingClasses(labelling.classes(), labels);
        List<String> groups = kept.stream()
                .map(Candidate::group)
                .filter(group -> !group.isEmpty())
                .toList();
        return new Trials(buffer, channels(), times, labels, classes, groups, Each.ints(kept, Candidate::origin));
    }

    private void requireSameTimes(double[] times, double[] others, Recording run) {
        if (others.length != times.length || Math.abs(others[0] - times[0]) > 0.01 / run.rate()) {
            throw new InputProblem(
                    "%s cannot be joined with %s: its trials run from %s to %s s, not from %s to %s.",
                    "Crop both with --tmin and --tmax.",
                    run.file(),
                    recordings.getFirst().file(),
                    others[0],
                    others[others.length - 1],
                    times[0],
                    times[times.length - 1]);
        }
    }

    private List<String> remainingClasses(List<String> classes, List<String> labels) {
        Set<String> present = new HashSet<>(labels);
        List<String> lost = Each.filter(classes, name -> !present.contains(name));
        if (labels.isEmpty() || (options.has(CLASSES) && !lost.isEmpty())) {
            throw new InputProblem(
                    "No trial of %s is left in %s. %s Check --epoch, which is in seconds, and --reject, which is in volts or tesla.",
                    "", lost, recordings.getFirst().file(), dropped);
        }
        return Each.filter(classes, present::contains);
    }

    /** Samples per second, after {@code --resample}. */
    public double rate() {
        return options.find(RESAMPLE).orElse(recordings.getFirst().rate());
    }

    /** All of the good signal, without labels: what lies between boundaries and bad spans, or else the trials. */
    public List<Stretch> stretches(Storage storage) {
        if (!isContinuous()) {
            return trialsAsBlocks(Target.NONE, storage).stretches();
        }
        return Each.flatMap(continuousRuns(), run -> run.good());
    }

    /**
     * The labelled signal, in the order of the recording: events with lengths, less their bad parts; whole runs with
     * {@code --label file}; or else the trials.
     */
    public Blocks blocks(Storage storage) {
        if (!isContinuous()) {
            return trialsAsBlocks(Target.CLASSES, storage);
        }
        boolean wholeRuns = options.find(LABEL).equals(Optional.of("file")) && !options.has(EVENTS);
        List<Recording> marked = !wholeRuns
                ? recordings
                : Each.map(
                        recordings,
                        run -> run.withEvents(List.of(Event.at(0, run.signal().samples(), ""))));
        var labelling = new Labelling(marked, options, Target.CLASSES, sources, dropped);
        if (labelling.candidates().stream()
                .allMatch(candidate -> candidate.event().length() <= 1)) {
            throw new InputProblem(
                    "The events of %s have no lengths.",
                    "Say how long each block lasts with --epoch, such as --epoch=0_4.",
                    recordings.getFirst().file());
        }
        List<ContinuousRun> runs = continuousRuns();
        List<Stretch> blocks = new ArrayList<>();
        for (Candidate candidate : labelling.candidates()) {
            List<Stretch> parts = runs.get(candidate.run()).during(candidate);
            if (parts.isEmpty()) {
                dropped.add(candidate.event().length() <= 1 ? "without a length" : Cutter.BAD, candidate.origin());
            }
            blocks.addAll(parts);
        }
        return new Blocks(blocks, remainingClasses(labelling.classes(), Each.map(blocks, Stretch::label)));
    }

    private Blocks trialsAsBlocks(Target target, Storage storage) {
        List<Candidate> kept = new ArrayList<>();
        Trials trials = trials(target, storage, kept);
        if (!options.has(EPOCH)) {
            return new Blocks(Stretch.of(trials, trials.origins(), new int[kept.size()]), trials.classes());
        }
        int[] starts = Each.ints(kept, trial -> (int) Math.rint(
                (trial.event().sample() / recordings.get(trial.run()).rate() + trials.timeAxis()[0]) * rate()));
        return new Blocks(Stretch.of(trials, Each.ints(kept, Candidate::run), starts), trials.classes());
    }

    /** Labelled stretches, and their classes in the order of the analysis. */
    public record Blocks(List<Stretch> stretches, List<String> classes) {}

    /** Continuous runs end to end, bad spans included, with their events and a boundary between each two. */
    public Whole whole() {
        boolean any = recordings.stream().flatMap(run -> run.events().stream()).anyMatch(event -> !event.isBreak());
        List<Candidate> candidates = InputSettings.choosesLabels(options) || any
                ? new Labelling(recordings, options, Target.NONE, sources, dropped).candidates()
                : List.of();
        return ContinuousRun.join(continuousRuns(), candidates);
    }

    /** Stretches that follow each other without gaps, and events whose samples count from the first of them. */
    public record Whole(List<Stretch> stretches, List<Event> events) {}

    private List<ContinuousRun> continuousRuns() {
        if (options.has(BASELINE) || options.has(REJECT)) {
            throw new InputProblem(
                    "--baseline and --reject need trials, and %s is continuous.",
                    "Add --epoch, or leave them out.", recordings.getFirst().file());
        }
        return Each.list(recordings.size(), run -> new ContinuousRun(run, recordings.get(run), channels(), options));
    }

    /** What has been read so far, and what was left out. */
    public Reading reading() {
        Description description = options.describe(InputSettings.ALL)
                .put("channels-left-out", picks.describeLeftOut())
                .put("trials-dropped", dropped.describe());
        List<String> warnings = new ArrayList<>(sources.warnings());
        warnings.addAll(Formats.unused(options, recordings.getFirst()));
        if (!dropped.isEmpty()) {
            warnings.add(dropped.toString());
        }
        return new Reading(sources.files(), description, warnings);
    }

    @Override
    public void close() {
        sources.close();
    }
}
