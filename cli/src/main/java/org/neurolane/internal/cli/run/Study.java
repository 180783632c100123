package org.neurolane.internal.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.neurolane.internal.cli.options.Failures;
import org.neurolane.internal.cli.options.Terminal;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.io.store.result.ResultFolder;

/** Goes through subjects. One's failure does not stop the rest. */
public final class Study {
    private final Terminal terminal;
    private final List<String> failed = new ArrayList<>();
    private int count;
    private int status;

    public Study(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Refuses a folder that is a result itself, which subjects' folders would hide in. */
    public static void requireParent(Path out) {
        if (ResultFolder.isResult(out) || ResultFolder.isShard(out) || Files.isRegularFile(out)) {
            throw new InputProblem(
                    "--out=%s is a file or a single result, and cannot take a folder for each subject.",
                    "Choose another --out.", out);
        }
    }

    public void attempt(String subject, Runnable work) {
        count++;
        terminal.turnTo(subject);
        try {
            work.run();
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException | OutOfMemoryError failure) {
            int own = Failures.report(failure, "neurolane: " + subject, terminal.err());
            status = status == Failures.OTHER ? status : own;
            failed.add(subject);
        }
    }

    /** Says how it went. The status is 2 if all that failed had bad input, and 1 if any failed otherwise. */
    public int finish(String verb) {
        String done = (count - failed.size()) + " of " + Text.count(count, "subject") + " " + verb;
        terminal.out().println(done + " in " + terminal.totalElapsed() + ".");
        if (!failed.isEmpty()) {
            terminal.out().println("Failed: " + String.join(", ", failed) + ".");
        }
        return status;
    }
}
