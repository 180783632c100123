package org.neurolane.internal.kernels.opencl.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A device as its driver describes it.
 *
 * @param number its place in the list of all devices, from 0
 * @param flaw why it cannot be used, if so
 */
public record DeviceInfo(
        int number,
        String name,
        Kind kind,
        String driver,
        int computeUnits,
        long memory,
        Limits limits,
        @Nullable String flaw) {
    /** From the most to the least promising. */
    public enum Kind {
        GPU("GPU"),
        INTEGRATED_GPU("integrated GPU"),
        ACCELERATOR("accelerator"),
        CPU("CPU"),
        SIMULATOR("simulator");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        public boolean isGpu() {
            return this == GPU || this == INTEGRATED_GPU;
        }
    }
}
