// A zero-phase FIR filter by direct convolution. Signals continue beyond their ends with their first and last values.
// A work-group takes 4 x THREADS outputs of one signal through local memory. Each item slides a window of registers
// over its four, so two loads feed 16 multiplications.

#define TAPS_AT_ONCE 64

// The taps are padded with zeros to a multiple of TAPS_AT_ONCE, and the middle one is at reach.
KERNEL convolve(int firstGroup, global const float *signals, int length, global const float *taps, int reach,
                global float *filtered) {
    local float4 samples[THREADS + TAPS_AT_ONCE / 4];
    int across = (length + 4 * THREADS - 1) / (4 * THREADS);
    int origin = GROUP / across * length;
    int first = GROUP % across * 4 * THREADS;
    float4 sums = 0;
    for (int firstTap = 0; firstTap <= 2 * reach; firstTap += TAPS_AT_ONCE) {
        EACH(i, 4 * THREADS + TAPS_AT_ONCE) {
            ((local float *) samples)[i] = signals[origin + clamp(first + firstTap - reach + i, 0, length - 1)];
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        // Summing in blocks keeps the rounding of a long filter small.
        float4 block = 0;
        float4 before = samples[THREAD];
#pragma unroll
        for (int k = 0; k < TAPS_AT_ONCE / 4; k++) {
            float8 window = (float8) (before, samples[THREAD + k + 1]);
            float4 tap = vload4(k, taps + firstTap);
            block += tap.x * window.s0123 + tap.y * window.s1234 + tap.z * window.s2345 + tap.w * window.s3456;
            before = window.hi;
        }
        sums += block;
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    samples[THREAD] = sums;
    barrier(CLK_LOCAL_MEM_FENCE);
    EACH(i, min(4 * THREADS, length - first)) {
        filtered[origin + first + i] = ((local float *) samples)[i];
    }
}
