package org.neurolane.internal.kernels.opencl.decoding;

import static org.neurolane.internal.kernels.opencl.runtime.Runs.By.FACTOR;
import static org.neurolane.internal.kernels.opencl.runtime.Runs.By.PROBLEM;

import java.util.List;
import java.util.stream.Stream;
import org.neurolane.internal.kernels.BoxSteps;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Runs;
import org.neurolane.internal.kernels.opencl.runtime.Session;
import org.neurolane.internal.kernels.opencl.runtime.Stack;

/** The state of ADMM on a device, a row for each lane of each problem, and the launches that advance it. */
final class AdmmBatch {
    /** A check costs about as much as two iterations. */
    private static final int CHECK_EVERY = 8;

    /** As in admm.cl. */
    record Order(
            float reach,
            float cost,
            float tolerance,
            float strictness,
            float shift,
            float factor,
            float epsilon,
            int box,
            boolean hinge) {
        static final int WORDS = 9;

        void write(int[] words, int lane) {
            float[] numbers = {reach, cost, tolerance, strictness, shift, factor, epsilon};
            for (int i = 0; i < numbers.length; i++) {
                words[lane * WORDS + i] = Float.floatToRawIntBits(numbers[i]);
            }
            words[lane * WORDS + numbers.length] = box;
            words[lane * WORDS + numbers.length + 1] = hinge ? 1 : 0;
        }
    }

    /** As in admm.cl. A lane was certified at one of the last call's iterations, or at 0 if it was not. */
    record Report(float intercept, float penalty, BoxSteps.Sums sums, float dualSquares, int certifiedAt) {
        static final int WORDS = 10;

        static Report read(float[] words, int lane) {
            int at = lane * WORDS;
            var sums = new BoxSteps.Sums();
            sums.room = words[at + 2];
            sums.size = words[at + 3];
            sums.loss = words[at + 4];
            sums.gain = words[at + 5];
            sums.violation = words[at + 6];
            return new Report(words[at], words[at + 1], sums, words[at + 7], (int) words[at + 9]);
        }
    }

    private final Session session;
    private final boolean amongTrials;
    private final Stack data;
    private final Stack linearSteps;
    private final Buffer boxes;
    private final Buffer orders;
    private final Buffer reports;
    private final Runs runs;
    private final Stack q;
    private final Stack v;
    private final Stack fitted;
    private final Stack duals;
    private final Stack coefficients;
    private final Stack differences;
    private final Stack product;

    /** Uploads each problem's features or kernel matrix, and the distinct labellings. */
    AdmmBatch(Session session, List<Matrix> matrices, boolean amongTrials, int lanes, List<BoxSteps.Box> labellings) {
        this.session = session;
        this.amongTrials = amongTrials;
        data = session.upload(matrices);
        int count = data.count();
        linearSteps = session.allocate(2 * count, data.rows(), data.columns());
        boxes = session.allocate(3L * labellings.size() * Matrix.padded(data.rows()));
        session.write(
                boxes,
                0,
                labellings.stream()
                        .flatMap(box -> Stream.of(box.targets(), box.lower(), box.upper()))
                        .toList());
        orders = session.allocate((long) count * lanes * Order.WORDS);
        reports = session.allocate((long) count * lanes * Report.WORDS);
        runs = new Runs(session, slots(), count * lanes);
        q = session.allocate(count, lanes, data.rows());
        v = session.allocate(count, lanes, data.rows());
        fitted = session.allocate(count, lanes, data.rows());
        duals = session.allocate(count, lanes, data.rows());
        coefficients = session.allocate(count, lanes, data.columns());
        differences = amongTrials ? session.allocate(count, lanes, data.rows()) : duals;
        product = session.allocate(count, lanes, data.columns());
    }

    /** How many linear steps the device holds at once. */
    int slots() {
        return linearSteps.count();
    }

    void setLinearStep(int slot, Matrix matrix) {
        session.write(linearSteps.buffer(), (long) slot * linearSteps.size(), List.of(matrix.data()));
    }

    /** Runs the listed lanes for some iterations, each until it is certified, and returns the words of all reports. */
    float[] advance(List<Runs.Run> listed, int[] orderWords, boolean fresh, int iterations) {
        runs.set(listed);
        session.write(orders, orderWords);
        forEachLane("admm_enter", fresh);
        for (int iteration = 1; iteration <= iterations; iteration++) {
            if (amongTrials) {
                runs.multiply(v, linearSteps, FACTOR, fitted);
            } else {
                runs.multiply(v, linearSteps, FACTOR, coefficients);
                runs.multiplyTransposed(coefficients, data, PROBLEM, fitted);
            }
            if (iteration % CHECK_EVERY == 0) {
                check(iteration);
            }
            forEachLane("admm_step", fitted);
        }
        return session.read(reports, v.height() * Report.WORDS);
    }

    private void check(int iteration) {
        forEachLane("admm_measure", fitted, duals);
        if (amongTrials) {
            forEachLane("admm_complete", fitted, duals, coefficients, differences);
        }
        runs.multiply(differences, data, PROBLEM, product);
        forEachLane(
                "admm_certify", fitted, coefficients, differences, product, product.stride(), amongTrials, iteration);
        runs.forEachRun("admm_pack", reports);
    }

    private void forEachLane(String kernel, Object... more) {
        runs.forEachRow(
                kernel,
                v.stride(),
                Stream.concat(Stream.of(orders, reports, boxes, q, v, v.columns(), v.stride()), Stream.of(more))
                        .toArray());
    }

    /** Counts the products of one lane's iterations. */
    void count(int iterations) {
        session.count(
                2L * data.rows() * data.columns() * (iterations * (amongTrials ? 1L : 2L) + iterations / CHECK_EVERY));
    }

    List<Matrix> coefficients() {
        return session.read(coefficients);
    }

    Matrix duals(int problem) {
        return session.read(duals, problem, 1).getFirst();
    }
}
