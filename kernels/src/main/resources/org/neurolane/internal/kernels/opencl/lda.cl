// The per-lane part of shrinkage LDA. WithinClass.java and RidgeSystem.java give the formulas. A lane has one row of
// each matrix for each of its rank = classes - 1 contrasts.

float dot_rows(global const float *a, global const float *b, int length, local float4 *shared) {
    float total = 0;
    EACH(i, length) {
        total += a[i] * b[i];
    }
    return sum(total, shared);
}

// The squared length of each row.
KERNEL lda_norms(int firstGroup, global const float *x, int stride, global float *norms) {
    local float4 shared[THREADS];
    float norm = dot_rows(x + GROUP * stride, x + GROUP * stride, stride, shared);
    if (THREAD == 0) {
        norms[GROUP] = norm;
    }
}

// For each lane, the rank x rank matrix of products of its rows of A with its rows of B. A work-group takes one element.
KERNEL lda_overlaps(int firstGroup, global const float *a, global const float *b, int stride, int rank,
                    global float *overlaps) {
    local float4 shared[THREADS];
    int row = GROUP / rank;
    float overlap = dot_rows(a + row * stride, b + (row - row % rank + GROUP % rank) * stride, stride, shared);
    if (THREAD == 0) {
        overlaps[GROUP] = overlap;
    }
}

// For each lane: what its class means take from the trace and from the squared norm of the total covariance, and the
// sum of its residuals' lengths to the fourth power.
KERNEL lda_scatter(int firstGroup, global const float *contrasts, global const float *projections,
                   global const float *overlaps, global const float *norms, int lanes, int rank, int trials,
                   int stride, global float *scatters) {
    local float4 shared[THREADS];
    contrasts += GROUP % lanes * rank * stride;
    projections += GROUP * rank * stride;
    overlaps += GROUP * rank * rank;
    float4 sums = 0;
    EACH(i, trials) {
        float residual = norms[GROUP / lanes * trials + i];
        for (int j = 0; j < rank; j++) {
            float projection = projections[j * stride + i];
            float classMean = 0;
            for (int k = 0; k < rank; k++) {
                classMean += overlaps[j * rank + k] * trials * contrasts[k * stride + i];
            }
            residual += trials * contrasts[j * stride + i] * (classMean - 2 * projection);
            sums.y += 2 * projection * projection / trials;
        }
        sums.z += residual * residual;
    }
    EACH(i, rank * rank) {
        sums.x += i % (rank + 1) == 0 ? overlaps[i] : 0;
        sums.y -= overlaps[i] * overlaps[i];
    }
    sums = sum4(sums, shared);
    if (THREAD == 0) {
        vstore3(sums.xyz, GROUP, scatters);
    }
}

// Inverts Cholesky factors that are packed in blocks of eight rows. Each item substitutes one column forward, a block
// at a time in registers, and reads only what it wrote itself.
KERNEL lda_invert(int firstGroup, global const float *packed, int size, global float *roots) {
    int across = (size + THREADS - 1) / THREADS;
    int firstColumn = GROUP % across * THREADS;
    int column = firstColumn + THREAD;
    if (column >= size) {
        return;
    }
    global const float *block = packed + GROUP / across * (size * (size + 8) / 2);
    global float *root = roots + GROUP / across * size * size + column;
    for (int first = 0; first < size; first += 8, block += 8 * first) {
        float8 rest = select((float8) 0, (float8) 1, (int8) (0, 1, 2, 3, 4, 5, 6, 7) == column - first);
        for (int k = firstColumn; k < first; k++) {
            rest += root[k * size] * vload8(k, block);
        }
#pragma unroll
        for (int k = first; k < first + 8; k++) {
            float value = rest.s0 * block[8 * k + k - first];
            root[k * size] = value;
            // Both vectors turn by one place for each row, so that the next row is always in front.
            uint8 turned = (uint8) (0, 1, 2, 3, 4, 5, 6, 7) + (uint) (k - first);
            rest = (rest + value * shuffle(vload8(k, block), turned)).s12345670;
        }
    }
}

// How a row reaches its own shift from the one that was factorised.
typedef struct {
    float step;
    int terms;
} Series;

// Starts each listed row's series at its right-hand side, whose row number wraps at the height of the sides.
KERNEL lda_begin(int firstGroup, global const Run *runs, global const int *list, int longest,
                 global const float *sides, int height, int stride, global float *terms, global float *solutions) {
    int row = listed_row(GROUP, runs, list, longest);
    if (row < 0) {
        return;
    }
    EACH(i, stride) {
        terms[row * stride + i] = sides[row % height * stride + i];
        solutions[row * stride + i] = 0;
    }
}

// Adds a term to the solution, and prepares the next.
KERNEL lda_add(int firstGroup, global const Run *runs, global const int *list, int longest,
               global const Series *series, int term, int stride, global float *terms, global float *solutions) {
    int row = listed_row(GROUP, runs, list, longest);
    if (row < 0 || term >= series[row].terms) {
        return;
    }
    EACH(i, stride) {
        solutions[row * stride + i] += terms[row * stride + i];
        terms[row * stride + i] *= series[row].step;
    }
}
