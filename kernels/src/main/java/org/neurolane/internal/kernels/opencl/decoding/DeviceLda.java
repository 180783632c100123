package org.neurolane.internal.kernels.opencl.decoding;

import static org.neurolane.internal.kernels.opencl.runtime.Runs.By.FACTOR;
import static org.neurolane.internal.kernels.opencl.runtime.Runs.By.PROBLEM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.cpu.algebra.RidgeSystem;
import org.neurolane.internal.kernels.cpu.solvers.LdaModels;
import org.neurolane.internal.kernels.cpu.solvers.Scatter;
import org.neurolane.internal.kernels.decoding.Contrasts;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Problem;
import org.neurolane.internal.kernels.decoding.Solver;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Runs;
import org.neurolane.internal.kernels.opencl.runtime.Session;
import org.neurolane.internal.kernels.opencl.runtime.Stack;

/**
 * Shrinkage LDA for problems that share their labellings. The device finds each lane's within-class scatter while the
 * host forms the Gram matrices. The host factorises those at the shrinkages found, and the device solves for all lanes.
 */
final class DeviceLda {
    /** The height of a block in lda_invert. */
    private static final int BLOCK = 8;

    private final Session session;
    private final Primitives host;
    private final List<Problem> problems;
    private final Contrasts lanes;
    private final int count;
    private final int rank;
    private final int rows;
    private final Runs all;
    private final Stack x;
    private final Stack contrasts;
    private final Stack between;
    private final Buffer overlaps;

    /** Rows of one problem that share a factorisation, which is made when their turn comes. */
    private record Share(int problem, int[] rows, Supplier<RidgeSystem.Series> series) {}

    DeviceLda(Session session, Primitives host, List<Problem> problems) {
        this.session = session;
        this.host = host;
        this.problems = problems;
        lanes = ((Solver.Lda) problems.getFirst().solver()).lanes();
        count = problems.size();
        rank = lanes.classes() - 1;
        rows = lanes.rows().rows();
        all = Runs.whole(session, count, rows);
        x = session.upload(problems.stream().map(Problem::data).toList());
        contrasts = session.upload(List.of(lanes.rows()));
        between = session.allocate(count, rows, x.columns());
        overlaps = session.allocate((long) count * rows * rank);
    }

    /** A lane whose class means swamp its residuals needs data of its own, and goes to {@code alone}. */
    List<Fits> solve(Function<Problem, Fits> alone) {
        Buffer sums = startScatter();
        List<RidgeSystem> systems = problems.stream()
                .map(problem -> new RidgeSystem(host, problem.data()))
                .toList();
        float[] found = session.read(sums, 3 * count * lanes.lanes());
        var models = new LdaModels[count];
        var scatters = new Scatter[count][];
        List<Share> shares = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            models[i] = new LdaModels(host, lda(i), problems.get(i).data());
            scatters[i] = scatters(i, systems.get(i), found);
            shares.addAll(share(i, systems.get(i), models[i], scatters[i]));
        }
        Stack solved = solveShifted(shares);
        overlap(between, solved);
        float[] products = session.read(overlaps, count * rows * rank);
        List<Matrix> solutions = session.read(solved);
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < lanes.lanes(); lane++) {
                if (scatters[i][lane].swamped()) {
                    refit(i, lane, alone, models[i].fits());
                } else {
                    models[i].write(
                            lane, solutions.get(i), square(products, i * lanes.lanes() + lane), scatters[i][lane]);
                }
            }
        }
        return Arrays.stream(models).map(LdaModels::fits).toList();
    }

    private Solver.Lda lda(int problem) {
        return (Solver.Lda) problems.get(problem).solver();
    }

    private Buffer startScatter() {
        Stack projections = session.allocate(count, rows, x.rows());
        Buffer norms = session.allocate(x.height());
        Buffer sums = session.allocate(3L * count * lanes.lanes());
        all.multiply(contrasts, x, PROBLEM, between);
        all.multiplyTransposed(between, x, PROBLEM, projections);
        session.launch("lda_norms", x.height(), x.stride(), x, x.stride(), norms);
        overlap(between, between);
        session.launch(
                "lda_scatter",
                count * lanes.lanes(),
                4L * rank * rank * x.rows(),
                contrasts,
                projections,
                overlaps,
                norms,
                lanes.lanes(),
                rank,
                x.rows(),
                contrasts.stride(),
                sums);
        session.flush();
        session.count(4L * between.height() * x.rows() * x.columns());
        return sums;
    }

    private void overlap(Stack a, Stack b) {
        session.launch("lda_overlaps", a.height() * rank, a.stride(), a, b, a.stride(), rank, overlaps);
    }

    private Scatter[] scatters(int problem, RidgeSystem system, float[] found) {
        var total = Scatter.Total.of(lda(problem), problems.get(problem).data(), system);
        var scatters = new Scatter[lanes.lanes()];
        for (int lane = 0, at = 3 * problem * scatters.length; lane < scatters.length; lane++, at += 3) {
            scatters[lane] = total.within(total.trace() - found[at], total.norm() - found[at + 1], found[at + 2]);
        }
        return scatters;
    }

    private List<Share> share(int problem, RidgeSystem system, LdaModels models, Scatter[] scatters) {
        double[] shifts = new double[rows];
        Arrays.setAll(shifts, row -> models.shift(scatters[row / rank]));
        return RidgeSystem.groups(shifts).stream()
                .map(group -> new Share(
                        problem,
                        Arrays.stream(group.rows())
                                .map(row -> problem * rows + row)
                                .toArray(),
                        () -> system.series(group, shifts)))
                .toList();
    }

    /** Sums each row's series. There is room for as many factorisations at a time as there are problems. */
    private Stack solveShifted(List<Share> shares) {
        boolean inSpan = RidgeSystem.worksInSpan(problems.getFirst().data());
        Stack sides = inSpan ? contrasts : between;
        int size = sides.stride();
        Buffer packed = session.allocate((long) count * size * (size + BLOCK) / 2);
        Stack roots = session.allocate(count, size, size);
        Buffer series = session.allocate(2L * count * rows);
        Stack terms = session.allocate(count, rows, sides.columns());
        Stack whitened = session.allocate(count, rows, sides.columns());
        Stack solutions = session.allocate(count, rows, sides.columns());
        var runs = new Runs(session, count, count * rows);
        for (int first = 0; first < shares.size(); first += count) {
            List<Share> some = shares.subList(first, Math.min(shares.size(), first + count));
            int longest = factorise(some, size, packed, series, runs);
            int threads = session.device().threads();
            session.launch(
                    "lda_invert",
                    some.size() * Math.ceilDiv(size, threads),
                    (long) threads * size * size,
                    packed,
                    size,
                    roots);
            runs.forEachRow("lda_begin", size, sides, sides.height(), size, terms, solutions);
            for (int term = 0; term < longest; term++) {
                runs.multiplyTransposed(terms, roots, FACTOR, whitened);
                runs.multiply(whitened, roots, FACTOR, terms);
                runs.forEachRow("lda_add", size, series, term, size, terms, solutions);
            }
            session.flush();
        }
        if (!inSpan) {
            return solutions;
        }
        Stack solved = session.allocate(count, rows, x.columns());
        all.multiply(solutions, x, PROBLEM, solved);
        session.count(2L * solved.height() * x.rows() * x.columns());
        return solved;
    }

    /** Uploads the shares' factors, rows and series, and returns the most terms that any needs. */
    private int factorise(List<Share> shares, long size, Buffer packed, Buffer series, Runs runs) {
        List<float[]> factors = new ArrayList<>();
        List<Runs.Run> listed = new ArrayList<>();
        int[] table = new int[2 * count * rows];
        int longest = 0;
        for (Share share : shares) {
            RidgeSystem.Series made = share.series.get();
            listed.add(new Runs.Run(share.problem, factors.size(), share.rows));
            factors.add(made.cholesky().packed(BLOCK));
            for (int i = 0; i < share.rows.length; i++) {
                table[2 * share.rows[i]] = Float.floatToRawIntBits(made.steps()[i]);
                table[2 * share.rows[i] + 1] = made.terms();
            }
            longest = Math.max(longest, made.terms());
            // The factors are triangular, so half of each product counts.
            session.count(size * size * (size / 3 + 2L * made.terms() * share.rows.length));
        }
        session.write(packed, 0, factors);
        session.write(series, table);
        runs.set(listed);
        return longest;
    }

    private double[][] square(float[] values, int lane) {
        var square = new double[rank][rank];
        for (int i = 0; i < rank * rank; i++) {
            square[i / rank][i % rank] = values[lane * rank * rank + i];
        }
        return square;
    }

    private void refit(int problem, int lane, Function<Problem, Fits> alone, Fits fits) {
        Contrasts own = Contrasts.of(new int[][] {lanes.labels()[lane]}, lanes.classes());
        Fits fit = alone.apply(new Problem(
                new Solver.Lda(
                        own, lda(problem).shrinkage(), false, lda(problem).omitted()),
                problems.get(problem).data()));
        for (int output = 0; output < fit.rows(); output++) {
            fits.copyRow(lane * fit.rows() + output, fit, output);
        }
    }
}
