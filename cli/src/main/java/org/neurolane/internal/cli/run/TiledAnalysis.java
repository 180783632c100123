package org.neurolane.internal.cli.run;

import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.neurolane.BadInputException;
import org.neurolane.internal.cli.decode.DecodingSummary;
import org.neurolane.internal.cli.frequency.BandsSummary;
import org.neurolane.internal.cli.rsa.RsaSummary;
import org.neurolane.internal.engine.bands.BandsAssembly;
import org.neurolane.internal.engine.decoding.DecodingAssembly;
import org.neurolane.internal.engine.result.Description;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.rsa.RsaAssembly;
import org.neurolane.internal.engine.run.Assembly;

/** How a tiled analysis ends. It is looked up by name, because {@code merge} has only the shards to go by. */
record TiledAnalysis(Assembly assembly, Summary summary) {
    private static final Map<String, Supplier<TiledAnalysis>> BY_NAME = new ConcurrentHashMap<>();

    static {
        register("decode", () -> new TiledAnalysis(new DecodingAssembly(), DecodingSummary::print));
        register("rsa", () -> new TiledAnalysis(new RsaAssembly(), RsaSummary::print));
        register("bands", () -> new TiledAnalysis(new BandsAssembly(), BandsSummary::print));
    }

    static void register(String name, Supplier<TiledAnalysis> analysis) {
        BY_NAME.put(name, analysis);
    }

    static void summarize(Result result, PrintWriter out) {
        of(result.description()).summary().print(result, out);
    }

    static TiledAnalysis of(Description frame) {
        String name = frame.text("analysis");
        Supplier<TiledAnalysis> analysis = BY_NAME.get(name);
        if (analysis == null) {
            throw new BadInputException("This Neurolane does not know the analysis '" + name + "'. Use a newer one.");
        }
        return analysis.get();
    }
}
