package org.neurolane.internal.kernels.opencl.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of rows on a device, and their products: each run of rows is multiplied by a matrix of its own. */
public final class Runs {
    /** The choices of a matrix that a run names. */
    public enum By {
        PROBLEM,
        FACTOR
    }

    /** Rows of a {@link Stack}, with the place of their problem's data and of their factorisation in others. */
    public record Run(int problem, int factor, int[] rows) {}

    private final Session session;
    private final Buffer table;
    private final Buffer list;
    private int count;
    private int longest;

    public Runs(Session session, int mostRuns, int mostRows) {
        this.session = session;
        table = session.allocate(4L * mostRuns);
        list = session.allocate(mostRows);
    }

    /** A run for each of some problems, with all its rows. */
    public static Runs whole(Session session, int problems, int rows) {
        var runs = new Runs(session, problems, problems * rows);
        runs.set(IntStream.range(0, problems)
                .mapToObj(i ->
                        new Run(i, i, IntStream.range(i * rows, (i + 1) * rows).toArray()))
                .toList());
        return runs;
    }

    public void set(List<Run> runs) {
        count = runs.size();
        longest = 0;
        var entries = IntStream.builder();
        int start = 0;
        for (Run run : runs) {
            entries.add(run.rows.length).add(start).add(run.problem).add(run.factor);
            start += run.rows.length;
            longest = Math.max(longest, run.rows.length);
        }
        session.write(table, entries.build().toArray());
        session.write(
                list, runs.stream().flatMapToInt(run -> Arrays.stream(run.rows)).toArray());
    }

    /** C = A B on the listed rows. An A with fewer rows than C repeats. */
    public void multiply(Stack a, Stack b, By by, Stack c) {
        multiply(a, b, by, false, c);
    }

    /** C = A Bᵀ on the listed rows. */
    public void multiplyTransposed(Stack a, Stack b, By by, Stack c) {
        multiply(a, b, by, true, c);
    }

    private void multiply(Stack a, Stack b, By by, boolean transposed, Stack c) {
        int rows = session.device().tileRows();
        int columns = session.device().tileColumns();
        session.launch(
                "multiply",
                count * Math.ceilDiv(longest, rows) * Math.ceilDiv(c.stride(), columns),
                2L * rows * columns * a.stride(),
                table,
                list,
                longest,
                a,
                a.height(),
                a.stride(),
                b,
                b.size(),
                b.stride(),
                by == By.FACTOR,
                transposed,
                c,
                c.stride(),
                c.columns(),
                a.columns());
    }

    /** Gives each listed row a work-group of a kernel whose first arguments are the runs. */
    public void forEachRow(String kernel, int rowLength, Object... arguments) {
        // Such kernels are bound by memory: a float costs them as much time as dozens of operations.
        session.launch(
                kernel,
                count * longest,
                64L * rowLength,
                Stream.concat(Stream.of(table, list, longest), Stream.of(arguments))
                        .toArray());
    }

    /** Gives each run a work-group, which may shorten it. */
    public void forEachRun(String kernel, Buffer argument) {
        session.launch(kernel, count, longest, table, list, argument);
    }
}
