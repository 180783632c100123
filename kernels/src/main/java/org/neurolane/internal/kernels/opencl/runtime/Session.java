package org.neurolane.internal.kernels.opencl.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.neurolane.internal.kernels.Matrix;
import org.neurolane.internal.kernels.backend.Usage;

/**
 * One thread's turn on a device: commands that run in order, and buffers that last until it closes. Launches return at
 * once; transfers wait for what is before them. Offsets and sizes count floats.
 */
public final class Session implements AutoCloseable {
    private final Device device;
    private final CommandQueue queue;
    private final Runnable onClose;
    private final List<Buffer> buffers = new ArrayList<>();

    Session(Device device, CommandQueue queue, Runnable onClose) {
        this.device = device;
        this.queue = queue;
        this.onClose = onClose;
    }

    public Device device() {
        return device;
    }

    public Buffer allocate(long count) {
        buffers.add(device.memory().allocate(count));
        return buffers.getLast();
    }

    public Stack allocate(int count, int rows, int columns) {
        return new Stack(allocate((long) count * rows * Matrix.padded(columns)), count, rows, columns);
    }

    public Buffer upload(float[] values) {
        Buffer buffer = allocate(values.length);
        write(buffer, 0, List.of(values));
        return buffer;
    }

    public Buffer upload(int[] values) {
        Buffer buffer = allocate(values.length);
        write(buffer, values);
        return buffer;
    }

    /** Uploads matrices of one shape. */
    public Stack upload(List<Matrix> matrices) {
        Stack stack = allocate(
                matrices.size(), matrices.getFirst().rows(), matrices.getFirst().columns());
        write(stack.buffer(), 0, matrices.stream().map(Matrix::data).toList());
        return stack;
    }

    /** Writes arrays one after the other. */
    public void write(Buffer buffer, long at, List<float[]> arrays) {
        queue.write(buffer, at, arrays);
    }

    public void write(Buffer buffer, int[] values) {
        queue.write(buffer, values);
    }

    public float[] read(Buffer buffer, int count) {
        float[] values = new float[count];
        queue.read(buffer, 0, List.of(values));
        return values;
    }

    public List<Matrix> read(Stack stack) {
        return read(stack, 0, stack.count());
    }

    public List<Matrix> read(Stack stack, int first, int count) {
        List<Matrix> matrices = Stream.generate(() -> new Matrix(stack.rows(), stack.columns()))
                .limit(count)
                .toList();
        queue.read(
                stack.buffer(),
                (long) first * stack.size(),
                matrices.stream().map(Matrix::data).toList());
        return matrices;
    }

    /** Runs work-groups of about {@code operations} each. The arguments are those after the kernel's first. */
    public void launch(String kernel, int groups, long operations, Object... arguments) {
        queue.launch(kernel, groups, groupsAtOnce(operations), arguments);
    }

    /** As {@link #launch}, with no more than {@code groupsAtOnce} work-groups in each launch. */
    public void launchInWaves(String kernel, int groups, int groupsAtOnce, Object... arguments) {
        queue.launch(kernel, groups, groupsAtOnce, arguments);
    }

    /** How many work-groups of this many operations make a launch that is short enough. */
    public int groupsAtOnce(long operations) {
        return Math.clamp(device.limits().launch() / Math.max(1, operations), 1, 1 << 20);
    }

    /** Adds to {@link Usage#operations}. */
    public void count(long operations) {
        device.operations.addAndGet(operations);
    }

    /** Starts the device on what is queued, before the host turns to work of its own. */
    public void flush() {
        queue.flush();
    }

    /** Waits for all commands, after which other sessions see what they wrote. */
    public void finish() {
        queue.finish();
    }

    @Override
    public void close() {
        try {
            queue.finish();
        } finally {
            buffers.forEach(device.memory()::free);
            onClose.run();
        }
    }
}
