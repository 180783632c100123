package org.neurolane.internal.kernels.cpu.solvers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.Primitives;
import org.neurolane.internal.kernels.decoding.Fits;
import org.neurolane.internal.kernels.decoding.Solver;

/**
 * ADMM (Boyd et al. 2011) for many labellings of one data set. Its linear step needs no labels, so an iteration is a
 * matrix product over all running lanes and one element-wise pass. A lane leaves when its duality gap certifies it,
 * and a waiting one takes its row. {@link Polisher} cuts the slow end short. No lane's path depends on the others.
 */
final class Admm {
    /** Lanes that run together: few enough that their state and the data stay in the L2 cache. */
    private static final int SLOTS = 48;

    private static final int CHECK_EVERY = 4;

    private final Primitives primitives;
    private final Solver.Margin margin;
    private final Space space;
    private final LaneLoss loss;
    private final Certificate certificate;
    private final Polisher polisher;
    private final RhoSchedule schedule;
    private final float cost;
    private final TreeMap<Integer, Deque<Lane>> waiting = new TreeMap<>();

    private final List<Lane> running = new ArrayList<>();
    private final Matrix v;
    private final Matrix fitted;
    private final Matrix coefficients;
    private final Matrix duals;
    private final int[] candidates;
    private final float[] distances;
    private final boolean[] leaving;

    Admm(Primitives primitives, Solver.Margin margin, Space space) {
        this.primitives = primitives;
        this.margin = margin;
        this.space = space;
        loss = switch (margin.loss()) {
            case HINGE -> new BoxLoss(primitives.boxSteps(), false);
            case EPSILON_INSENSITIVE -> new BoxLoss(primitives.boxSteps(), true);
            case SQUARED_HINGE, LOGISTIC -> new SmoothLoss(primitives, margin);
        };
        schedule = new RhoSchedule(margin, space, loss);
        cost = schedule.cost();
        certificate = new Certificate(primitives, margin, space, cost, loss.tolerance());
        int slots = Math.min(SLOTS, margin.lanes().size());
        polisher = new Polisher(primitives, margin, space, cost, certificate.tolerance(), slots);
        v = new Matrix(slots, space.inputs());
        // BoxSteps wants its rows at the offsets of v's.
        fitted = new Matrix(slots, space.inputs());
        duals = new Matrix(slots, space.trials());
        coefficients = new Matrix(slots, space.width());
        candidates = new int[slots];
        distances = new float[slots];
        leaving = new boolean[slots];
    }

    Fits solve() {
        for (int index = 0; index < margin.lanes().size(); index++) {
            Matrix penalties = margin.penalties();
            Penalty scaling = penalties == null ? null : new Penalty(primitives, penalties, index);
            queue(0).add(new Lane(index, margin.lanes().get(index), scaling, v.stride()));
        }
        while (!waiting.isEmpty()) {
            var next = waiting.pollFirstEntry();
            run(next.getKey(), next.getValue());
        }
        return space.finish(certificate.fits());
    }

    private Deque<Lane> queue(int exponent) {
        return waiting.computeIfAbsent(exponent, _ -> new ArrayDeque<>());
    }

    private void run(int exponent, Deque<Lane> queue) {
        double rho = schedule.rho(exponent);
        float reach = (float) (cost / rho);
        Space.Smoother smoother = space.smoother(rho);
        // Lanes start together, so that their checks share products.
        for (admit(queue); !running.isEmpty(); admit(queue)) {
            for (int i = 0; i < CHECK_EVERY && !running.isEmpty(); i++) {
                smooth(smoother);
                check(smoother, exponent, rho);
                pack();
                step(reach);
            }
        }
    }

    private void smooth(Space.Smoother smoother) {
        smoother.apply(v, running.size(), coefficients, fitted);
        for (int slot = 0; slot < running.size(); slot++) {
            Lane lane = running.get(slot);
            if (lane.scaling != null) {
                lane.scaling.lag(coefficients, slot, v.data(), slot * v.stride() + lane.q.length);
            }
        }
    }

    private void admit(Deque<Lane> queue) {
        while (running.size() < v.rows() && !queue.isEmpty()) {
            Lane lane = queue.remove();
            load(lane, running.size());
            running.add(lane);
        }
    }

    private void load(Lane lane, int slot) {
        System.arraycopy(lane.v, 0, v.data(), slot * v.stride(), v.stride());
        setIntercept(lane, primitives.dot(lane.v, 0, lane.box.present(), 0, lane.q.length));
    }

    private void step(float reach) {
        for (int slot = 0; slot < running.size(); slot++) {
            Lane lane = running.get(slot);
            if (lane.polished) {
                load(lane, slot);
            } else {
                setIntercept(lane, loss.step(lane, reach, fitted.data(), v.data(), slot * v.stride()));
            }
        }
    }

    private void setIntercept(Lane lane, float sum) {
        lane.intercept = margin.intercept() ? sum / space.trials() : 0;
    }

    /** The element-wise part of the gap comes first: only lanes that pass it pay for the product in the rest. */
    private void check(Space.Smoother smoother, int exponent, double rho) {
        int count = 0;
        for (int slot = 0; slot < running.size(); slot++) {
            Lane lane = running.get(slot);
            lane.iterations++;
            if (!isDue(lane)) {
                continue;
            }
            lane.polished = false;
            boolean feasible = loss.measure(
                    lane,
                    (float) (cost / rho),
                    fitted.data(),
                    v.data(),
                    slot * v.stride(),
                    duals.data(),
                    count * duals.stride());
            lane.penalty = smoother.penalty(v, slot, lane, coefficients, fitted);
            double excess = certificate.excess(lane, 0);
            lane.nextCheck = lane.iterations + (excess > 20 && !polisher.isNear(lane) ? 2 * CHECK_EVERY : 0);
            int row = count;
            Supplier<Matrix> dual = () -> duals.select(new int[] {row});
            if (lane.iterations >= RhoSchedule.LIMIT) {
                certificate.abandon(lane, coefficients, slot, dual);
                leaving[slot] = true;
            } else if (feasible && excess <= 1) {
                candidates[count++] = slot;
            } else if (certificate.crawls(lane, excess) && certificate.finish(lane, coefficients, slot, dual)) {
                leaving[slot] = true;
            } else if (RhoSchedule.tunesAt(lane.iterations) && tune(lane, slot, exponent, row)) {
                leaving[slot] = true;
            } else if (feasible) {
                polisher.offer(lane, excess, (float) (cost / rho), duals, count);
            }
        }
        if (count > 0) {
            certify(count);
        }
        polisher.polish((float) (cost / rho));
    }

    private static boolean isDue(Lane lane) {
        boolean planned = lane.iterations >= lane.nextCheck || Integer.bitCount(lane.iterations) == 1;
        return lane.polished || (planned && lane.iterations % CHECK_EVERY == 0);
    }

    private void certify(int count) {
        space.distances(duals, count, cost, running, coefficients, candidates, distances);
        for (int i = 0; i < count; i++) {
            Lane lane = running.get(candidates[i]);
            if (certificate.excess(lane, distances[i]) <= 1) {
                int[] row = {i};
                certificate.accept(lane, coefficients, candidates[i], () -> duals.select(row));
                leaving[candidates[i]] = true;
            }
        }
    }

    /** Moves a lane to the ρ that suits the size of its dual variables, and returns whether that is another. */
    private boolean tune(Lane lane, int slot, int exponent, int row) {
        int move = schedule.move(exponent, lane.sums.size, primitives.dot(duals, row, duals, row));
        if (move != 0) {
            System.arraycopy(v.data(), slot * v.stride(), lane.v, 0, v.stride());
            lane.rescale(RhoSchedule.factor(move));
            queue(exponent + move).add(lane);
        }
        return move != 0;
    }

    /** Fills the rows of lanes that have left with the last running ones. */
    private void pack() {
        for (int slot = running.size() - 1; slot >= 0; slot--) {
            if (leaving[slot]) {
                leaving[slot] = false;
                Lane last = running.removeLast();
                if (slot < running.size()) {
                    running.set(slot, last);
                    v.copyRow(slot, v, running.size());
                    fitted.copyRow(slot, fitted, running.size());
                }
            }
        }
    }
}
