package org.neurolane.internal.kernels.opencl.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jocl.CL;
import org.neurolane.internal.kernels.DeviceException;

/** Allocates within a device's limits. Freed buffers are kept for the next tile, since a driver's allocations stall. */
public final class Memory {
    private static final int MOST_SPARES = 256;

    private final String device;
    private final Limits limits;
    private final Program program;
    private final Deque<Buffer> spares = new ArrayDeque<>();
    private long held;
    private long spare;

    Memory(String device, Limits limits, Program program) {
        this.device = device;
        this.limits = limits;
        this.program = program;
    }

    /** Room for floats or ints, with unspecified content. */
    public synchronized Buffer allocate(long count) {
        long bytes = Math.max(1, count) * Float.BYTES;
        for (Iterator<Buffer> each = spares.descendingIterator(); each.hasNext(); ) {
            Buffer buffer = each.next();
            if (buffer.bytes == bytes) {
                each.remove();
                spare -= bytes;
                return buffer;
            }
        }
        if (bytes > limits.allocation()) {
            throw exhausted(bytes + " bytes are needed in one piece, and it allows " + limits.allocation());
        }
        while (held + bytes > limits.memory() && !spares.isEmpty()) {
            dropOldestSpare();
        }
        if (held + bytes > limits.memory()) {
            throw exhausted((held + bytes) + " bytes are needed, and it can give " + limits.memory());
        }
        var buffer = new Buffer(program.newBuffer(bytes), bytes);
        held += bytes;
        return buffer;
    }

    private DeviceException exhausted(String how) {
        return new DeviceException(device + " ran out of memory: " + how);
    }

    /** No queued command may still use the buffer. */
    public synchronized void free(Buffer buffer) {
        spares.add(buffer);
        spare += buffer.bytes;
        while (spares.size() > MOST_SPARES || spare > limits.working() / 2) {
            dropOldestSpare();
        }
    }

    private void dropOldestSpare() {
        Buffer buffer = spares.remove();
        held -= buffer.bytes;
        spare -= buffer.bytes;
        CL.clReleaseMemObject(buffer.memory);
    }
}
