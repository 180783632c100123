package org.neurolane.internal.bench;

import java.io.IOException;
import org.neurolane.BadInputException;
import org.neurolane.internal.bench.race.Races;
import org.neurolane.internal.bench.race.Workload;
import org.neurolane.internal.bench.solvers.SolverComparison;
import org.neurolane.internal.engine.data.Text;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The parts of {@code bench/run} that are written in Java. */
@Command(name = "bench/run", subcommands = SolverComparison.class)
public final class Bench {
    private Bench() {}

    public static void main(String[] args) {
        var line = new CommandLine(new Bench())
                .registerConverter(Workload.class, name -> Text.choice(Workload.class, "it", name));
        System.exit(line.setExecutionExceptionHandler((failure, _, _) -> {
                    if (!(failure instanceof BadInputException)) {
                        throw failure;
                    }
                    System.err.println(failure.getMessage());
                    return 2;
                })
                .execute(args));
    }

    @Command
    void hardware() throws IOException {
        System.out.println(Hardware.describe());
    }

    @Command
    void kernels(@Option(names = "--quick") boolean quick) throws RunnerException {
        new KernelTables(quick).print();
    }

    @Command
    void decoding(@Mixin Races races) throws IOException, InterruptedException {
        races.run();
    }
}
