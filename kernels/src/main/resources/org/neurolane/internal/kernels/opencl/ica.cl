// FastICA for complex samples and a real rotation W; IcaSession.java gives the formulas. The samples come in parts, each
// a matrix [component][real parts, imaginary parts]. Samples that fill up the last part are zero.

// Multiplies a row of y = W z by the contrast g, and sums g squared and log(1 + |y| squared) over it.
KERNEL ica_weigh(int firstGroup, global float *y, int perPart, int samples, int components, global float2 *rowSums) {
    local float4 shared[THREADS];
    y += GROUP * 2 * perPart;
    float4 sums = 0;
    EACH(i, min(perPart, samples - GROUP / components * perPart)) {
        float2 value = (float2) (y[i], y[perPart + i]);
        float power = dot(value, value);
        float g = 1 / (1 + power);
        y[i] = value.x * g;
        y[perPart + i] = value.y * g;
        sums.xy += (float2) (g * g, log1p(power));
    }
    sums = sum4(sums, shared);
    if (THREAD == 0) {
        rowSums[GROUP] = sums.xy;
    }
}

// Adds the parts' shares of one row of the fixed-point step. Its two terms nearly cancel, so they meet part by part.
KERNEL ica_gather(int firstGroup, global const float *gradients, global const float2 *rowSums, int parts,
                  global const float *rotation, int components, int stride, float share, int firstSlab,
                  global float *next) {
    EACH(i, stride) {
        int at = GROUP * stride + i;
        float total = 0;
        for (int part = 0; part < parts; part++) {
            total += gradients[part * components * stride + at] - rowSums[part * components + GROUP].x * rotation[at];
        }
        next[at] = (firstSlab ? 0 : next[at]) + share * total;
    }
}

// Divides X by its Frobenius norm, which brings every singular value below 1.
KERNEL ica_normalise(int firstGroup, global float *x, int size) {
    local float4 shared[THREADS];
    float squares = 0;
    EACH(i, size) {
        squares += x[i] * x[i];
    }
    float factor = rsqrt(sum(squares, shared));
    EACH(i, size) {
        x[i] *= factor;
    }
}

// Turns a row of X X' into that of the Newton-Schulz factor (3 a I - a^3 X X') / 2.
KERNEL ica_newton(int firstGroup, global float *gram, int stride, float a) {
    EACH(i, stride) {
        gram[GROUP * stride + i] = ((i == GROUP ? 3 : 0) - a * a * gram[GROUP * stride + i]) * a / 2;
    }
}

// Takes the next rotation, unless it has hardly turned or its decorrelation has failed. Progress is the iterations
// taken, and whether they have ended. For unit rows, 1 - |cosine| is half a squared distance, which does not cancel.
KERNEL ica_advance(int firstGroup, global float *rotation, global const float *next, int components, int stride,
                   float tolerance, global float *progress) {
    local float4 shared[THREADS];
    bool ended = progress[1] != 0;
    float change = 0;
    float squares = 0;
    for (int row = 0; row < components; row++) {
        float4 sums = 0;
        EACH(i, stride) {
            float a = rotation[row * stride + i];
            float b = next[row * stride + i];
            sums.xyz += (float3) ((a - b) * (a - b), (a + b) * (a + b), b * b);
        }
        sums = sum4(sums, shared);
        change += fmin(sums.x, sums.y) / 2 / components;
        squares += sums.z - 1;
    }
    barrier(CLK_GLOBAL_MEM_FENCE);
    bool advances = !ended && change >= tolerance && fabs(squares) < 1e-3f;
    EACH(i, advances ? components * stride : 0) {
        rotation[i] = next[i];
    }
    if (THREAD == 0) {
        progress[0] += advances;
        progress[1] = !advances;
    }
}
