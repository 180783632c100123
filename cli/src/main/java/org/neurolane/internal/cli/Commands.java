package org.neurolane.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.neurolane.internal.cli.figures.ExportCommand;
import org.neurolane.internal.cli.figures.PlotCommand;
import org.neurolane.internal.cli.frequency.BandsCommand;
import org.neurolane.internal.cli.frequency.IcaCommand;
import org.neurolane.internal.cli.frequency.SpectralCommand;
import org.neurolane.internal.cli.group.GroupCommand;
import org.neurolane.internal.cli.rsa.ReliabilityCommand;
import org.neurolane.internal.cli.rsa.RsaCommand;
import org.neurolane.internal.cli.run.MergeCommand;
import org.neurolane.internal.cli.saved.PredictCommand;
import org.neurolane.internal.cli.saved.TrainCommand;
import org.neurolane.internal.cli.simulate.DemoCommand;
import org.neurolane.internal.cli.simulate.SimulateCommand;
import org.neurolane.internal.cli.slurm.SubmitCommand;

/** The commands, in the order of the help. Only the one that is named is ever initialised. */
final class Commands {
    private Commands() {}

    static Map<String, Class<?>> all() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        // Data of our own
        commands.put("demo", DemoCommand.class);
        commands.put("simulate", SimulateCommand.class);

        // Reading
        commands.put("info", InfoCommand.class);
        commands.put("convert", ConvertCommand.class);

        // Analyses
        commands.put("decode", DecodeCommand.class);
        commands.put("train", TrainCommand.class);
        commands.put("predict", PredictCommand.class);

        commands.put("rsa", RsaCommand.class);
        commands.put("reliability", ReliabilityCommand.class);
        // Frequencies
        commands.put("bands", BandsCommand.class);
        commands.put("ica", IcaCommand.class);
        commands.put("spectral", SpectralCommand.class);

        // Statistics
        commands.put("group", GroupCommand.class);

        // Figures and tables
        commands.put("plot", PlotCommand.class);
        commands.put("export", ExportCommand.class);

        // Machines and clusters
        commands.put("devices", DevicesCommand.class);
        commands.put("merge", MergeCommand.class);
        commands.put("submit", SubmitCommand.class);

        return commands;
    }
}
