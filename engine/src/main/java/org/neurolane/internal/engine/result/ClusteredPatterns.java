package org.neurolane.internal.engine.result;

import static org.neurolane.internal.engine.result.ResultArrays.MEMBERS;
import static org.neurolane.internal.engine.result.ResultArrays.MEMBER_COEFFICIENTS;
import static org.neurolane.internal.engine.result.ResultArrays.MEMBER_PATTERNS;
import static org.neurolane.internal.engine.result.ResultArrays.MEMBER_WEIGHTS;

import java.util.Arrays;
import java.util.List;

/** The result of {@code spectral --cluster}. */
public final class ClusteredPatterns extends Result {

    public ClusteredPatterns(Contents contents) {
        super(contents);
    }

    @Override
    public List<ResultArray> layout() {
        return List.of(MEMBER_PATTERNS, MEMBERS, MEMBER_COEFFICIENTS, MEMBER_WEIGHTS);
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
