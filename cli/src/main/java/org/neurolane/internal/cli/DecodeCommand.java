package org.neurolane.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.neurolane.internal.cli.decode.DecodingOptions;
import org.neurolane.internal.cli.run.TiledRun;
import org.neurolane.internal.engine.decoding.DecodingPlan;
import org.neurolane.internal.engine.decoding.DecodingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code decode}: classification or regression over time. */
@Command(
        name = "decode",
        description = "Classify trials, or predict a number, at every time.",
        footer = {
            "  neurolane decode sub-01-epo.fif --out sub-01",
            "  neurolane decode sub-01-epo.fif --model svm --generalize --permutations 1000 --out sub-01",
            "  neurolane decode raw.vhdr --epoch -0.1 0.8 --filter 1 30 --classes face,house --out faces",
            "  neurolane decode sub-01-epo.fif --label reaction-time --model svr --window 0.04 --out speed",
            "  neurolane decode seen-epo.fif --test imagined-epo.fif --both-ways --out imagery"
        })
final class DecodeCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Runs of one subject, or with --each subjects.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    TiledRun run;

    @Mixin
    DecodingOptions decoding;

    @Override
    public Integer call() {
        DecodingSettings settings = decoding.settings();
        return run.run(inputs, (files, resources) -> {
            DecodingOptions.Data data = decoding.read(files, settings, resources.storage());
            return new TiledRun.Plan(
                    data.reading(),
                    DecodingPlan.of(settings, data.sets(), resources).job());
        });
    }
}
