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

// A factor with count rows of the left, or count columns of the right. It is stored as [count][depth] if alongDepth,
// and otherwise as [depth][count]. Its padding may hold anything.
typedef struct {
    global const float *data;
    int count, stride, alongDepth;
} Factor;

void load_tile(Factor factor, int first, int width, int firstDepth, int depth, local float *tile) {
    int pitch = width + 4;
    EACH(i, width * DEPTH / 4) {
        int place = factor.alongDepth ? i / (DEPTH / 4) : i % (width / 4) * 4;
        int k = factor.alongDepth ? i % (DEPTH / 4) * 4 : i / (width / 4);
        int placesLeft = factor.count - first - place;
        int depthLeft = depth - firstDepth - k;
        float4 value = 0;
        if (placesLeft > 0 && depthLeft > 0) {
            int at = factor.alongDepth ? (first + place) * factor.stride + firstDepth + k
                                       : (firstDepth + k) * factor.stride + first + place;
            int4 within = (int4) (0, 1, 2, 3) < (int4) (factor.alongDepth ? depthLeft : placesLeft);
            value = select(value, *(global const float4 *) (factor.data + at), within);
        }
        local float *into = tile + k * pitch + place;
        if (factor.alongDepth) {
            into[0] = value.x;
            into[pitch] = value.y;
            into[2 * pitch] = value.z;
            into[3 * pitch] = value.w;
        } else {
            *(local float4 *) into = value;
        }
    }
}

// Writes one tile of C = A B, with zeros in its padding. Sums run in order of depth, so an element's bits do not depend
// on the rows and columns beside it.
void multiply_tile(Factor a, int firstRow, Factor b, int firstColumn, int depth, global float *c, int stride,
                   local float4 *tiles) {
    local float4 *right = tiles + DEPTH * A_PITCH / 4;
    float8 sums[4];
    sums[0] = sums[1] = sums[2] = sums[3] = 0;
    for (int firstDepth = 0; firstDepth < depth; firstDepth += DEPTH) {
        load_tile(a, firstRow, ROWS, firstDepth, depth, (local float *) tiles);
        load_tile(b, firstColumn, COLUMNS, firstDepth, depth, (local float *) right);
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
    int column = firstColumn + OWN_COLUMN;
#pragma unroll
    for (int i = 0; i < 4; i++) {
        if (firstRow + OWN_ROW + i < a.count && column < stride) {
            global float4 *out = (global float4 *) (c + (firstRow + OWN_ROW + i) * stride + column);
            out[0] = sums[i].lo;
            if (column + COLUMNS / 2 < stride) {
                out[SIDE] = sums[i].hi;
            }
        }
    }
    barrier(CLK_GLOBAL_MEM_FENCE);
}

// C = A B for a stack of matrices C. Each A serves aShare of them in a row, and each B serves bShare.
KERNEL multiply(int firstGroup, global const float *a, int aSize, int aShare, int aStride, int aAlongDepth,
                global const float *b, int bSize, int bShare, int bStride, int bAlongDepth, global float *c, int rows,
                int columns, int depth) {
    local float4 tiles[TILE_VECTORS];
    int stride = PADDED(columns);
    int across = (stride + COLUMNS - 1) / COLUMNS;
    int down = (rows + ROWS - 1) / ROWS;
    int matrix = GROUP / (across * down);
    Factor left = {a + matrix / aShare * aSize, rows, aStride, aAlongDepth};
    Factor right = {b + matrix / bShare * bSize, columns, bStride, bAlongDepth};
    multiply_tile(left, GROUP / across % down * ROWS, right, GROUP % across * COLUMNS, depth,
                  c + matrix * rows * stride, stride, tiles);
}
