package org.neurolane.internal.cli.gui;

import static org.neurolane.internal.engine.data.InputProblem.require;
import static org.neurolane.internal.engine.settings.ValueType.INTEGER;
import static org.neurolane.internal.engine.settings.ValueType.PATH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.neurolane.internal.cli.options.Call;
import org.neurolane.internal.cli.options.Command;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.settings.Interval;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Syntax;
import org.neurolane.internal.io.store.file.Fence;
import org.neurolane.internal.io.store.file.Folders;
import org.neurolane.internal.io.store.run.Shutdown;

/**
 * {@code gui}: a page that edits a study file and runs it.
 *
 * @param worker the main class of the page's runs, which calls {@link Worker}
 */
public record GuiCommand(Class<?> worker) implements Command {
    private static final Section SECTION = new Section("server", Setting.Effect.NONE);
    private static final Setting<Path> FOLDER = SECTION.declare(
                    "folder", PATH, Path.of("."), "Holds the recordings. The page reads and writes only under it.")
            .shownAs("FOLDER")
            .written(Syntax.OPTIONAL_ARGUMENT);
    private static final Setting<Integer> PORT = SECTION.declare("port", INTEGER, "The port on 127.0.0.1.")
            .orFromData("any that is free")
            .within(Interval.from(0).to(65_535));
    private static final Setting<Boolean> NO_BROWSER = SECTION.toggle("no-browser", "Only print the page's address.");

    @Override
    public Usage usage() {
        return new Usage(
                "Set up and run a study by clicking, in a browser.",
                SECTION.settings(),
                "gui",
                "gui recordings --port 8750 --no-browser");
    }

    @Override
    public int run(Call call) {
        Path folder = call.settings().get(FOLDER);
        require(Files.isDirectory(folder), "%s is not a folder.", "Give the folder that holds the recordings.", folder);
        var workspace = new Workspace(Folders.real(folder));
        var workers = new Workers(worker);
        try (var _ = Fence.around(workspace.root());
                var server = new Server(
                        call.settings().find(PORT).orElse(0),
                        new Routes(workspace, call.commands(), workers),
                        call.terminal());
                var _ = Shutdown.on(workers::end)) {
            call.terminal().out().println(server.address());
            call.terminal().note("Open this address in a browser. Ctrl-C here ends the page, and stops its run.");
            if (!call.settings().has(NO_BROWSER)) {
                openBrowser(server);
            }
            new Semaphore(0).acquire();
        } catch (InterruptedException ended) {
            workers.end();
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    /** Without a display, as over SSH, a text browser would take over the terminal. */
    private static void openBrowser(Server server) {
        String system = System.getProperty("os.name");
        List<String> opener = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open");
        if (opener.contains("xdg-open")
                && System.getenv("DISPLAY") == null
                && System.getenv("WAYLAND_DISPLAY") == null) {
            return;
        }
        try {
            new ProcessBuilder(Each.concat(opener, List.of(server.addressForOnce())))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noOpener) {
            // The address has been printed.
        }
    }
}
