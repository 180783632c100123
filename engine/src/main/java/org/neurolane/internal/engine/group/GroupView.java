package org.neurolane.internal.engine.group;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neurolane.GroupResult;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;

/** A group result as the Java API shows it. */
public record GroupView(Result result) implements GroupResult {
    /** Runs an analysis in memory. */
    public static GroupView of(GroupAnalysis analysis) {
        var arrays = new MemoryArrays();
        return new GroupView(new Result(analysis.run(arrays), arrays));
    }

    @Override
    public int[] shape() {
        return result.arrays().shape("mean");
    }

    @Override
    public double[] mean() {
        return array("mean");
    }

    @Override
    public double[] statistic() {
        return array("statistic");
    }

    @Override
    public double[] p() {
        return array("p");
    }

    @Override
    public double[] array(String name) {
        return result.arrays().doubles(name);
    }

    @Override
    public List<Cluster> clusters() {
        int[] labels = result.arrays().ints("clusters");
        Map<Integer, List<Integer>> cells =
                IntStream.range(0, labels.length).boxed().collect(Collectors.groupingBy(cell -> labels[cell]));
        return result.description().children("clusters").stream()
                .map(row -> new Cluster(
                        (int) row.integer("sign"),
                        cells.getOrDefault((int) row.integer("cluster"), List.of()),
                        row.has("mass") ? row.number("mass") : row.integer("sign") * Double.POSITIVE_INFINITY,
                        row.number("p")))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return result.description().texts("warnings");
    }
}
