package org.neurolane.internal.cli.slurm;

import java.util.List;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.Main;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.run.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Runs an analysis as a Slurm job array. */
@Command(
        description = "Run decode, bands or rsa on a Slurm cluster, as a job array over subjects and shards.",
        customSynopsis = "neurolane submit [OPTIONS] COMMAND...",
        modelTransformer = SubmitCommand.LeaveTheCommandAlone.class,
        footer = {
            "  neurolane submit --time 2:00:00 --cores 8 --memory 8g \\",
            "      decode sub-*-epo.fif --each --generalize --permutations 10000 --out study",
            "  neurolane submit --shards 16 --print decode sub-01-epo.fif --permutations 10000 --out sub-01",
            "",
            "The same call again submits only what is neither finished nor in the queue."
        })
public final class SubmitCommand implements Runnable {
    /** Everything from the command's name on is the command's, even flags that submit has too. */
    static final class LeaveTheCommandAlone implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            spec.parser().stopAtPositional(true);
            return spec;
        }
    }

    @Spec
    CommandSpec spec;

    @Option(names = "--shards", paramLabel = "N", description = "Cut each subject's analysis into N tasks. Default: 1.")
    int shards = 1;

    @Mixin
    SlurmOptions options;

    @Option(
            names = {"--print", "--dry-run"},
            description = "Print the scripts, and submit nothing.")
    boolean print;

    @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "The command, as it would follow 'neurolane'.")
    List<String> command;

    @Override
    public void run() {
        if (shards < 1 || shards > Shard.MOST) {
            throw new BadInputException(Text.format("--shards must be from 1 to %,d, not %d.", Shard.MOST, shards));
        }
        var campaign = new Campaign(command, shards, this::parse);
        var submission = new Submission(
                campaign,
                new Scripts(campaign, options, Scripts.thisProgram()),
                spec.commandLine().getOut());
        if (print) {
            submission.print();
        } else {
            submission.submit(new Slurm());
        }
    }

    private ParseResult parse(List<String> words) {
        ParseResult parsed = Main.parse(spec, words);
        if (!parsed.hasSubcommand()) {
            throw new BadInputException("submit needs a command, such as decode, and not " + words.getFirst() + ".");
        }
        return parsed.subcommand();
    }
}
