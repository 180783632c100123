// The eigenvectors of symmetric matrices, by Householder's reduction and the implicit QL method (Golub & Van Loan 2013,
// section 8.3). In their basis every shrinkage and every rho is a diagonal scaling, so all lanes share one factorisation.
//
// A work-group takes a matrix, and each item four columns at a time. Both kernels take the steps from one number to
// another, so that launches can be short. vectors is [set][vector][element], and bands is [set][5][element]: the
// diagonal, the band beside it, and three rows of scratch.

// u'M over the rows after k, for four columns.
float4 combine_rows(global const float *u, global const float *matrix, int k, int order, int column) {
    float4 total = 0;
    for (int i = k + 1; i < order; i++) {
        total += u[i] * ((global const float4 *) (matrix + i * PADDED(order)))[column];
    }
    return total;
}

// Step k reflects the rows and columns after k by I - u u', which clears row k beyond the band. It spoils gram.
KERNEL tridiagonalise(int firstGroup, global float *gram, global float *vectors, global float *bands, int order, int from,
                      int to) {
    local float4 shared[THREADS];
    int stride = PADDED(order);
    int quads = (order + 3) / 4;
    gram += GROUP * order * stride;
    vectors += GROUP * order * stride;
    bands += GROUP * 5 * stride;
    global float *u = bands + 2 * stride;
    global float *q = bands + 3 * stride;
    EACH(i, from == 0 ? order * stride : 0) {
        vectors[i] = i / stride == i % stride;
    }
    for (int k = from; k < to; k++) {
        global const float *row = gram + k * stride;
        float squares = 0;
        EACH(j, order) {
            squares += j > k ? row[j] * row[j] : 0;
        }
        squares = sum(squares, shared);
        float head = k + 1 < order ? row[k + 1] : 0;
        float band = squares > 1e-30f ? -copysign(sqrt(squares), head) : 0;
        float scale = band != 0 ? rsqrt(squares - band * head) : 0;
        EACH(j, stride) {
            u[j] = j > k && j < order ? (row[j] - (j == k + 1 ? band : 0)) * scale : 0;
        }
        if (THREAD == 0) {
            bands[k] = row[k];
            bands[stride + k] = band;
        }
        barrier(CLK_GLOBAL_MEM_FENCE);

        // Columns before the quad of k + 1 are done.
        int done = (k + 1) / 4;
        float overlap = 0;
        EACH(j, quads - done) {
            float4 p = combine_rows(u, gram, k, order, done + j);
            ((global float4 *) q)[done + j] = p;
            overlap += dot(p, ((global const float4 *) u)[done + j]);
        }
        overlap = sum(overlap, shared);
        EACH(j, quads - done) {
            ((global float4 *) q)[done + j] -= overlap / 2 * ((global const float4 *) u)[done + j];
        }
        barrier(CLK_GLOBAL_MEM_FENCE);

        EACH(j, quads - done) {
            float4 ownU = ((global const float4 *) u)[done + j];
            float4 ownQ = ((global const float4 *) q)[done + j];
            for (int i = k + 1; i < order; i++) {
                ((global float4 *) (gram + i * stride))[done + j] -= u[i] * ownQ + q[i] * ownU;
            }
        }
        EACH(j, quads) {
            float4 p = combine_rows(u, vectors, k, order, j);
            for (int i = k + 1; i < order; i++) {
                ((global float4 *) (vectors + i * stride))[j] -= u[i] * p;
            }
        }
        barrier(CLK_GLOBAL_MEM_FENCE);
    }
}

// One QL sweep with Wilkinson's shift over the rows first to last. It leaves its rotations in cosines and sines.
void sweep(global float *d, global float *e, int first, int last, global float *cosines, global float *sines) {
    float g = (d[first + 1] - d[first]) / (2 * e[first]);
    g = d[last] - d[first] + e[first] / (g + copysign(hypot(g, 1.0f), g));
    float c = 1, s = 1, p = 0;
    for (int i = last - 1; i >= first; i--) {
        float f = s * e[i];
        float b = c * e[i];
        float r = hypot(f, g);
        e[i + 1] = r;
        c = r > 1e-30f ? g / r : 1;
        s = r > 1e-30f ? f / r : 0;
        // A GPU may divide with a bias of some ulps, which thousands of rotations would add up.
        float excess = fma(c, c, fma(s, s, -1.0f)) / 2;
        cosines[i] = c -= c * excess;
        sines[i] = s -= s * excess;
        g = d[i + 1] - p;
        r = (d[i] - g) * s + 2 * c * b;
        p = s * r;
        d[i + 1] = g + p;
        g = c * r - b;
    }
    d[first] -= p;
    e[first] = g;
    e[last] = 0;
}

// Step k sweeps until the band's element k is lost in the matrix's rounding. That takes two sweeps or so. If it takes
// too many, the vector becomes NaN, and the set's models go to the host.
KERNEL diagonalise(int firstGroup, global float *vectors, global float *bands, int order, int from, int to) {
    local int range[2];
    int stride = PADDED(order);
    vectors += GROUP * order * stride;
    global float *d = bands + GROUP * 5 * stride;
    global float *e = d + stride;
    global float *cosines = d + 2 * stride;
    global float *sines = d + 3 * stride;
    // It is kept from the first launch, so that the bits do not depend on where the launches are cut.
    global float *negligible = d + 4 * stride;
    for (int i = 0; i < order && from == 0 && THREAD == 0; i++) {
        *negligible = fmax(i == 0 ? 0 : *negligible, FLT_EPSILON / 8 * (fabs(d[i]) + fabs(e[i])));
    }
    int sweeps = 0;
    for (int k = from; k < to;) {
        if (THREAD == 0) {
            int last = k;
            while (last < order - 1 && fabs(e[last]) > *negligible) {
                last++;
            }
            sweeps = last > k ? sweeps + 1 : 0;
            if (sweeps > 40) {
                vectors[k * stride] = NAN;
                last = k;
            } else if (last > k) {
                sweep(d, e, k, last, cosines, sines);
            }
            range[0] = last > k ? k : k + 1;
            range[1] = last;
        }
        barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
        k = range[0];
        int last = range[1];
        EACH(j, last > k ? (order + 3) / 4 : 0) {
            global float4 *column = (global float4 *) vectors + j;
            float4 lower = column[last * stride / 4];
            for (int i = last - 1; i >= k; i--) {
                float4 upper = column[i * stride / 4];
                column[(i + 1) * stride / 4] = sines[i] * upper + cosines[i] * lower;
                lower = cosines[i] * upper - sines[i] * lower;
            }
            column[k * stride / 4] = lower;
        }
        barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
    }
}

// Takes each eigenvalue as the squared length of the data's product with its vector, which is never negative, and more
// exact than the diagonal where it is small. Among the examples, that product becomes a unit vector over the features,
// and the eigenvector takes its length.
KERNEL eigenvalues(int firstGroup, int items, global float *products, int length, int amongExamples, global float *vectors,
                   int order, global float *values) {
    if (ITEM >= items) {
        return;
    }
    products += ITEM * PADDED(length);
    float squares = 0;
    for (int i = 0; i < length; i++) {
        squares += products[i] * products[i];
    }
    values[ITEM] = squares;
    if (amongExamples) {
        float root = squares < 1e-30f ? 0 : sqrt(squares);
        for (int i = 0; i < length; i++) {
            products[i] *= root > 0 ? 1 / root : 0;
        }
        for (int i = 0; i < order; i++) {
            vectors[ITEM * PADDED(order) + i] *= root;
        }
    }
}
