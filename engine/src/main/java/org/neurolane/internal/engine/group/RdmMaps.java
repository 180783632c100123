package org.neurolane.internal.engine.group;

import static org.neurolane.internal.engine.data.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.ArraySink;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.rsa.NoiseCeiling;

/** What a group of {@code rsa} results has besides its scores: the mean RDM, and a model's noise ceiling. */
final class RdmMaps {
    private final List<Result> subjects;
    private final String metric;
    /** The subjects' times behind each of the group's. */
    private final int[][] bins;

    /** Subjects that were analysed in different ways are refused. */
    RdmMaps(List<Member> members, String metric, GroupRequest request) {
        this.metric = metric;
        subjects = members.stream().map(Member::result).toList();
        Member first = members.getFirst();
        for (Member other : members) {
            for (String setting : isModel() ? List.of("distance", "compare") : List.of("distance")) {
                String own = other.result().description().child("settings").text(setting);
                String firsts = first.result().description().child("settings").text(setting);
                require(
                        own.equals(firsts),
                        Text.format(
                                "%s has --%s %s, and %s has %s. Analyse all subjects with the same settings.",
                                other.name(), setting, own, first.name(), firsts));
            }
            require(
                    other.result().arrays().has("rdm")
                            && Arrays.equals(
                                    other.result().arrays().shape("rdm"),
                                    first.result().arrays().shape("rdm")),
                    "rdm.npy of " + other.name() + " is missing, or unlike that of " + first.name()
                            + ". Analyse all subjects with the same settings.");
        }
        int[] kept =
                TimeWindow.indicesInWindow(first.name(), first.result().arrays().doubles("times"), request);
        bins = request.average
                ? new int[][] {kept}
                : Arrays.stream(kept).mapToObj(time -> new int[] {time}).toArray(int[][]::new);
    }

    private boolean isModel() {
        return subjects.getFirst().description().texts("models").contains(metric);
    }

    void write(ArraySink sink) {
        writeMean(sink);
        if (isModel()) {
            NoiseCeiling ceiling = NoiseCeiling.of(subjects, metric);
            sink.put("ceiling_low", binned(ceiling.low()), bins.length);
            sink.put("ceiling_high", binned(ceiling.high()), bins.length);
        }
    }

    private double[] binned(double[] course) {
        return Arrays.stream(bins)
                .mapToDouble(bin ->
                        Arrays.stream(bin).mapToDouble(time -> course[time]).sum() / bin.length)
                .toArray();
    }

    private void writeMean(ArraySink sink) {
        int classes = subjects.getFirst().arrays().shape("rdm")[1];
        float[] matrix = new float[classes * classes];
        try (var appender = sink.open("rdm", bins.length, classes, classes)) {
            for (int[] bin : bins) {
                double[] sums = new double[matrix.length];
                for (Result subject : subjects) {
                    for (int time : bin) {
                        subject.arrays().read("rdm", (long) time * matrix.length, matrix);
                        Arrays.setAll(sums, cell -> sums[cell] + matrix[cell]);
                    }
                }
                for (int cell = 0; cell < matrix.length; cell++) {
                    matrix[cell] = (float) (sums[cell] / subjects.size() / bin.length);
                }
                appender.append(matrix);
            }
        }
    }
}
