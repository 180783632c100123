package org.neurolane.internal.cli.commands;

import static org.neurolane.internal.engine.settings.InputSettings.GROUPS;
import static org.neurolane.internal.engine.settings.ModelSettings.SEARCH;

import java.util.List;
import org.neurolane.internal.cli.run.AnalysisCommand;
import org.neurolane.internal.cli.run.RunSettings;
import org.neurolane.internal.engine.saved.Trainer;
import org.neurolane.internal.engine.settings.Analysis;
import org.neurolane.internal.engine.settings.SamplingSettings;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.io.read.input.Input;
import org.neurolane.internal.io.store.run.Budget;
import org.neurolane.internal.io.store.run.Task;
import org.neurolane.internal.kernels.backend.Usage;

/** {@code train}: models on all trials, saved with their preprocessing. */
public final class TrainCommand implements AnalysisCommand {

    @Override
    public Usage usage() {
        return new Usage(
                "Fit a model at every time to all trials, and save them for predict.",
                RunSettings.with(Analysis.TRAIN.settings()),
                "train monday-epo.fif --model svm --cost 0.01,1,100 --out models",
                "train raw.edf --epoch 0.5 3.5 --classes T1,T2 --band-power 8-30 --window all --out models");
    }

    @Override
    public Planner planner(Settings settings) {
        List<String> idle = settings.idle(
                GROUPS,
                !SamplingSettings.resamples(settings) && !settings.applies(SEARCH),
                "only averages, balancing and searches keep to groups");
        return (subject, inputs, resources) -> {
            Input read = inputs.read(subject, settings, TrainTestInput.target(settings), resources.storage());
            var trainer = new Trainer(settings, read.trials(), resources);
            Budget.requireThread(trainer.footprint(), resources.memory());
            return new Task.Plain(read.reading().warning(idle), trainer);
        };
    }
}
