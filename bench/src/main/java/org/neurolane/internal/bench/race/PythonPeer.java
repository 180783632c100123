package org.neurolane.internal.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.neurolane.internal.engine.data.Text;

/** A peer in {@code bench/peers/decoding.py}, with one process on each core. */
record PythonPeer(String name, String python, Path script, String style) implements Peer {
    @Override
    public List<Sample> sample(OwnRun run, double budget) throws IOException, InterruptedException {
        Study study = run.study();
        List<String> command = new ArrayList<>(List.of(python, script.toString(), style));
        Stream.of(Text.spelling(study.workload()), study.file(), run.result(), budget, CORES, ROUND, FEWEST_SAMPLES)
                .forEach(argument -> command.add(argument.toString()));
        Arrays.stream(Sample.times(study.times())).forEach(time -> command.add("" + time));
        return Processes.output(command, study.folder()).stream()
                .map(PythonPeer::parse)
                .toList();
    }

    /** A sample's fields in order, separated by spaces. */
    private static Sample parse(String line) {
        double[] fields = Arrays.stream(line.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int middle = (4 + fields.length) / 2;
        return new Sample(
                (int) fields[0],
                (int) fields[1],
                fields[2],
                fields[3],
                Arrays.copyOfRange(fields, 4, middle),
                Arrays.copyOfRange(fields, middle, fields.length));
    }
}
