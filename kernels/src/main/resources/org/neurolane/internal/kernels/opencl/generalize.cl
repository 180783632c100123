// Temporal generalization. A work-group multiplies one fold's test trials at one time by a tile of models, and scores
// the products at once. They pass through a scratch area of the work-group's own, which the next launch reuses. That is
// global memory, so that folds of any size fit: it takes one store for every 2 x features operations.

// The data is [time][trial][feature], the weights [model][output][feature], the scores [measure][model][time].
// For each test trial and lane, places gives the trial's rank once the lane's labels are sorted.
KERNEL generalize(int firstGroup, global const float *data, int allTrials, int features, int stride,
                  int firstTime, int times, global const int *list, int trials,
                  global const float *weights, global const float *intercepts, int firstModel, int models,
                  int lanes, global const int *places, global const int *starts, global const float *targets,
                  int readout, int classes, int outputs, global const int *measures, int measureCount,
                  global float *scratch, int firstFold, global float *scores) {
    local float4 tiles[TILE_VECTORS];
    int across = (models + COLUMNS - 1) / COLUMNS;
    int time = GROUP / across;
    int firstColumn = GROUP % across * COLUMNS;
    scratch += (int) get_group_id(0) * (outputs + 1) * trials * COLUMNS;
    Left left = {data + time * allTrials * stride, list, trials, allTrials, stride};
    for (int output = 0; output < outputs; output++) {
        Right right = {weights + output * stride, models, features, outputs * stride, true};
        for (int firstRow = 0; firstRow < trials; firstRow += ROWS) {
            float8 sums[4];
            multiply_tile(left, firstRow, right, firstColumn, tiles, sums);
#pragma unroll
            for (int i = 0; i < 4; i++) {
                int trial = firstRow + OWN_ROW + i;
#pragma unroll
                for (int j = 0; j < 8; j++) {
                    int column = OWN_COLUMN + j % 4 + j / 4 * (COLUMNS / 2);
                    if (trial < trials) {
                        int place = places[trial * lanes + (firstModel + firstColumn + column) % lanes];
                        scratch[(output * trials + place) * COLUMNS + column] = sums[i].s0;
                    }
                    sums[i] = sums[i].s12345670;
                }
            }
        }
    }
    barrier(CLK_GLOBAL_MEM_FENCE);
    EACH(column, min(COLUMNS, models - firstColumn)) {
        int model = firstColumn + column;
        int lane = (firstModel + model) % lanes;
        Decisions d = {scratch + column, intercepts + model * outputs, starts + lane, lanes, trials, classes, outputs, readout};
        if (classes > 0 && (measureCount > 1 || measures[0] != MEASURE_AUC)) {
            classify(d);
        }
        for (int i = 0; i < measureCount; i++) {
            int measure = measures[i];
            float score = classes == 0 ? agreement(d, targets + lane, measure) : measure == MEASURE_AUC ? auc(d) : confusion(d, measure);
            global float *total = scores + (i * models + model) * times + firstTime + time;
            *total = firstFold ? score : *total + score;
        }
    }
}
