// The matrix product. A work-group takes a tile of ROWS x COLUMNS through local memory, 16 steps of depth at a time.
// Each item keeps 4 x 8 sums in registers, so three loads from local memory feed 32 multiplications.

#define ROWS (4 * SIDE)
#define COLUMNS (8 * SIDE)
#define DEPTH 16

// In local memory both tiles are [depth][row or column]. The padding spreads transposing stores over the banks.
#define A_PITCH (ROWS + 4)
#define B_PITCH (COLUMNS + 4)
#define TILE_VECTORS (DEPTH * (A_PITCH + B_PITCH) / 4)

// An item's columns are two sets of four, half a tile apart, so that neighbouring items read neighbouring words.
#define OWN_ROW (THREAD / SIDE * 4)
#define OWN_COLUMN (THREAD % SIDE * 4)

// The left operand: listed rows of a matrix. Row numbers wrap at its height, so that all problems can share its rows.
typedef struct {
    global const float *data;
    global const int *list;
    int count;
    int height;
    int stride;
} Left;

// The right operand, as [depth][column], or if it is transposed as [column][depth].
typedef struct {
    global const float *data;
    int columns;
    int depth;
    int stride;
    int transposed;
} Right;

void store_down(float4 value, local float *tile, int pitch) {
    tile[0] = value.x;
    tile[pitch] = value.y;
    tile[2 * pitch] = value.z;
    tile[3 * pitch] = value.w;
}

void load_right(Right b, int firstColumn, int firstDepth, local float *tile) {
    EACH(i, COLUMNS * DEPTH / 4) {
        int column = b.transposed ? i / (DEPTH / 4) : i % (COLUMNS / 4) * 4;
        int k = b.transposed ? i % (DEPTH / 4) * 4 : i / (COLUMNS / 4);
        int at = b.transposed ? (firstColumn + column) * b.stride + firstDepth + k
                              : (firstDepth + k) * b.stride + firstColumn + column;
        float4 value = 0;
        if (firstColumn + column < b.columns && firstDepth + k < b.depth) {
            value = *(global const float4 *) (b.data + at);
        }
        if (b.transposed) {
            store_down(value, tile + k * B_PITCH + column, B_PITCH);
        } else {
            *(local float4 *) (tile + k * B_PITCH + column) = value;
        }
    }
}

// Sums run in order of depth, so an element's bits do not depend on the rows and columns beside it.
void multiply_tile(Left a, int firstRow, Right b, int firstColumn, local float4 *tiles, float8 sums[4]) {
    local float4 *right = tiles + DEPTH * A_PITCH / 4;
    // Each item loads the same rows of A at every depth. Rows past the end repeat the last, and are never stored.
    int starts[ROWS * DEPTH / 4 / THREADS];
    for (int j = 0; j < ROWS * DEPTH / 4 / THREADS; j++) {
        int i = THREAD + j * THREADS;
        starts[j] = a.list[min(firstRow + i / (DEPTH / 4), a.count - 1)] % a.height * a.stride + i % (DEPTH / 4) * 4;
    }
    sums[0] = sums[1] = sums[2] = sums[3] = 0;
    for (int firstDepth = 0; firstDepth < b.depth; firstDepth += DEPTH) {
        for (int j = 0; j < ROWS * DEPTH / 4 / THREADS; j++) {
            int i = THREAD + j * THREADS;
            float4 value = *(global const float4 *) (a.data + starts[j] + firstDepth);
            store_down(value, (local float *) tiles + i % (DEPTH / 4) * 4 * A_PITCH + i / (DEPTH / 4), A_PITCH);
        }
        load_right(b, firstColumn, firstDepth, (local float *) right);
        barrier(CLK_LOCAL_MEM_FENCE);
#pragma unroll
        for (int k = 0; k < DEPTH; k++) {
            float4 x = tiles[(k * A_PITCH + OWN_ROW) / 4];
            int at = (k * B_PITCH + OWN_COLUMN) / 4;
            float8 y = (float8) (right[at], right[at + SIDE]);
            sums[0] += x.x * y;
            sums[1] += x.y * y;
            sums[2] += x.z * y;
            sums[3] += x.w * y;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
}

// For each run, its rows of C = its rows of A, times the one of the matrices B that the run names.
KERNEL multiply(int firstGroup, global const Run *runs, global const int *list, int longest,
                global const float *a, int aHeight, int aStride,
                global const float *b, int bSize, int bStride, int choice, int transposed,
                global float *c, int cStride, int columns, int depth) {
    local float4 tiles[TILE_VECTORS];
    int across = (cStride + COLUMNS - 1) / COLUMNS;
    int down = (longest + ROWS - 1) / ROWS;
    global const Run *run = runs + GROUP / (across * down);
    int firstRow = GROUP / across % down * ROWS;
    int firstColumn = GROUP % across * COLUMNS;
    if (firstRow >= run->count) {
        return;
    }
    Left left = {a, list + run->start, run->count, aHeight, aStride};
    Right right = {b + run->matrices[choice] * bSize, columns, depth, bStride, transposed};
    float8 sums[4];
    multiply_tile(left, firstRow, right, firstColumn, tiles, sums);
    int column = firstColumn + OWN_COLUMN;
#pragma unroll
    for (int i = 0; i < 4; i++) {
        if (firstRow + OWN_ROW + i < left.count && column < cStride) {
            global float4 *out = (global float4 *) (c + left.list[firstRow + OWN_ROW + i] * cStride + column);
            out[0] = sums[i].lo;
            if (column + COLUMNS / 2 < cStride) {
                out[SIDE] = sums[i].hi;
            }
        }
    }
    // Without this, PoCL 3.1 joins the last row's test with the early return, and all items follow the first one.
    barrier(CLK_LOCAL_MEM_FENCE);
}
