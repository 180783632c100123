package org.neurolane;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.result.GroupMaps;

/** A group result as the Java API shows it. */
record GroupView(GroupMaps result) implements GroupResult {

    @Override
    public int[] shape() {
        return result.shape(MEAN);
    }

    @Override
    public double[] mean() {
        return result.doubles(MEAN);
    }

    @Override
    public double[] statistic() {
        return result.doubles(STATISTIC);
    }

    @Override
    public double[] p() {
        return result.doubles(P_CORRECTED);
    }

    @Override
    public double[] array(String name) {
        return result.contents().arrays().doubles(name);
    }

    @Override
    public List<Cluster> clusters() {
        int[] labels = result.ints(CLUSTERS);
        Map<Integer, List<Integer>> cells =
                IntStream.range(0, labels.length).boxed().collect(Collectors.groupingBy(cell -> labels[cell]));
        return Each.map(
                result.clusters(),
                row -> new Cluster(row.sign(), cells.getOrDefault(row.number(), List.of()), row.mass(), row.p()));
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }
}
