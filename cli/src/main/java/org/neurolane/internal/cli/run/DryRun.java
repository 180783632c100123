package org.neurolane.internal.cli.run;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.data.Units;
import org.neurolane.internal.engine.run.Resources;
import org.neurolane.internal.io.run.Budget;
import org.neurolane.internal.io.run.Cost;
import org.neurolane.internal.io.run.Destination;
import org.neurolane.internal.io.run.Planned;
import org.neurolane.internal.io.run.Task;

/** Says what jobs would cost, and refuses those that a real run would refuse for want of room. Writes nothing. */
final class DryRun {
    private final Terminal terminal;
    private final Resources limits;
    private final List<Cost> costs = new ArrayList<>();
    private double seconds;

    DryRun(Terminal terminal, Resources limits) {
        this.terminal = terminal;
        this.limits = limits;
    }

    void add(Destination to, Function<Resources, Task> planner) {
        try (var planned = Planned.of(planner, limits, to.folder(), terminal)) {
            if (!(planned.task() instanceof Task.Tiled task)) {
                throw new IllegalArgumentException("Only tiled analyses know their cost.");
            }
            task.reading().warnings().forEach(terminal::warn);
            task.frame().description().texts("warnings").forEach(terminal::warn);
            Cost cost = Cost.of(task.job(), to.shard(), planned.resources(), planned.storage());
            double time = cost.operations() / cost.threads() / 2e10;
            print(to, cost, time);
            cost.requireRoom(to.folder(), planned.storage(), 0);
            costs.add(cost);
            seconds += time;
        }
    }

    private void print(Destination to, Cost cost, double time) {
        PrintWriter out = terminal.out();
        if (to.subject() != null) {
            out.println(to.subject());
        }
        out.println(Text.format("Fits    %,d", cost.fits()));
        out.println("Time    about " + Units.duration(time) + " on " + Text.count(cost.threads(), "thread")
                + " of this machine");
        out.println("Memory  " + Units.bytes(cost.memory()) + " of a budget of " + Units.bytes(limits.memory()));
        out.println(Text.format(
                "Disk    %s while it runs, %s afterwards; %s is free",
                Units.bytes(cost.passingBytes() + cost.lastingBytes()),
                Units.bytes(cost.lastingBytes()),
                Units.bytes(Budget.room(to.folder()))));
        if (to.subject() != null) {
            out.println();
        }
    }

    void finish(Path folder) {
        if (costs.size() > 1) {
            long disk = costs.stream().mapToLong(Cost::lastingBytes).sum()
                    + costs.stream().mapToLong(Cost::passingBytes).max().orElse(0);
            terminal.out()
                    .println(Text.format(
                            "In all: %,d fits, about %s, %s of disk.",
                            costs.stream().mapToLong(Cost::fits).sum(), Units.duration(seconds), Units.bytes(disk)));
            Budget.requireRoom(folder, disk, "The whole study", "or put --out on another disk");
        }
    }
}
