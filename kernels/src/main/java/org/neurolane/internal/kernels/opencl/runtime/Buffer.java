package org.neurolane.internal.kernels.opencl.runtime;

import org.jocl.Pointer;
import org.jocl.cl_mem;

/** Floats or ints in a device's memory. */
public final class Buffer {
    final cl_mem memory;
    final Pointer pointer;
    final long bytes;

    Buffer(cl_mem memory, long bytes) {
        this.memory = memory;
        this.pointer = Pointer.to(memory);
        this.bytes = bytes;
    }
}
