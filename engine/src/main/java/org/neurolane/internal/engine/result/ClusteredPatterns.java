package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.*;

import java.util.Arrays;
import java.util.List;

/** The result of {@code spectral --cluster}. */
public final class ClusteredPatterns extends Result {

    public ClusteredPatterns(Contents contents) {
        super(contents, SHARED.arrays());
    }

    /** A class's clusters from the largest down, each as its members' places in the arrays. */
    public List<int[]> clusters(String label) {
        return facts.children("clusters").stream()
                .filter(cluster -> cluster.text("class").equals(label))
                .map(cluster -> Arrays.stream(cluster.numbers("members"))
                        .mapToInt(member -> (int) member)
                        .toArray())
                .toList();
    }

    public int subjectOf(int member) {
        return (int) entry(MEMBERS, member)[2];
    }

    public int componentOf(int member) {
        return (int) entry(MEMBERS, member)[3];
    }
}
