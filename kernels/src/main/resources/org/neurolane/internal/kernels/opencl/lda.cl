// The models that need no iterations, as docs/methods.md derives them. They work on components [set][component][example],
// whose Gram matrix is the diagonal of values [set][component]. between is the components times the labels y.
//
// between and coefficients are [set][component][model], and intercepts and outcomes [set][model].

// Past this condition number, what single precision leaves off the diagonal would matter.
#define MOST_CONDITION 1e5f

typedef struct {
    float sum, squares, least, most;
} Spectrum;

Spectrum spectrum_of(global const float *values, int order) {
    Spectrum s = {0, 0, INFINITY, 0};
    for (int k = 0; k < order; k++) {
        s.sum += values[k];
        s.squares += values[k] * values[k];
        s.least = fmin(s.least, values[k]);
        s.most = fmax(s.most, values[k]);
    }
    return s;
}

bool is_solvable(Spectrum s, float shift) {
    return s.sum > 0 && s.most < MOST_CONDITION * (s.least + shift);
}

float column_dot(global const float *a, global const float *b, int count, int stride) {
    float total = 0;
    for (int i = 0; i < count; i++) {
        total += a[i * stride] * b[i * stride];
    }
    return total;
}

KERNEL ridge(int firstGroup, int items, global const float *values, int order, global const float *between, int models,
             int times, global const float4 *terms, float alpha, global float *coefficients, global float *intercepts,
             global float *outcomes) {
    if (ITEM >= items) {
        return;
    }
    int set = ITEM / models;
    values += set * order;
    for (int k = 0; k < order; k++) {
        int at = (set * order + k) * PADDED(models) + ITEM % models;
        coefficients[at] = between[at] / (values[k] + alpha);
    }
    intercepts[ITEM] = terms[set / times * models + ITEM % models].z;
    outcomes[ITEM] = is_solvable(spectrum_of(values, order), alpha) ? OUTCOME_SOLVED : OUTCOME_DOUBTFUL;
}

// Scales the solutions S^-1 b of one lane's models by their terms and a factor.
void finish_lda(global const float *b, global float *w, int order, int stride, int outputs, global const float4 *terms,
                float factor, bool trusted, global float *intercepts, global float *outcomes) {
    for (int j = 0; j < outputs; j++) {
        intercepts[j] = terms[j].z - terms[j].y * factor * column_dot(b + j, w + j, order, stride) / 2;
        outcomes[j] = trusted && isfinite(intercepts[j]) ? OUTCOME_SOLVED : OUTCOME_DOUBTFUL;
        for (int k = 0; k < order; k++) {
            w[k * stride + j] *= factor * terms[j].x;
        }
    }
}

// Here the components are the features themselves. An item takes a lane.
KERNEL diagonal_lda(int firstGroup, int items, global const float *values, int order, global const float *between,
                    int lanes, int outputs, int times, global const int *lists, int most, global const float4 *terms,
                    global float *coefficients, global float *intercepts, global float *outcomes) {
    if (ITEM >= items) {
        return;
    }
    int set = ITEM / lanes;
    int stride = PADDED(lanes * outputs);
    int at = set * order * stride + ITEM % lanes * outputs;
    global const float *b = between + at;
    for (int k = 0; k < order; k++) {
        float total = values[set * order + k] / COUNT(lists, most, set / times);
        float within = fmax(total - column_dot(b + k * stride, b + k * stride, outputs, 1), 1e-6f * total);
        for (int j = 0; j < outputs; j++) {
            coefficients[at + k * stride + j] = total > 0 ? b[k * stride + j] / within : 0;
        }
    }
    finish_lda(b, coefficients + at, order, stride, outputs, terms + (set / times * lanes + ITEM % lanes) * outputs, 1,
               true, intercepts + ITEM * outputs, outcomes + ITEM * outputs);
}

// Each example's squared length, as [set][example].
KERNEL example_norms(int firstGroup, int items, global const float *components, int order, int most, global float *norms) {
    if (ITEM < items) {
        components += ITEM / most * order * PADDED(most) + ITEM % most;
        norms[ITEM] = column_dot(components, components, order, PADDED(most));
    }
}

// An item takes a lane. projections [set][example][model] are the examples times between. A shrinkage that is negative
// asks for Ledoit and Wolf's.
KERNEL lda(int firstGroup, int items, global const float *values, int order, global const float *between, int lanes,
           int outputs, int times, global const int *lists, int most, global const float4 *terms, global const float *y,
           global const float *projections, global const float *norms, int features, float shrinkage,
           global float *coefficients, global float *intercepts, global float *outcomes) {
    if (ITEM >= items) {
        return;
    }
    int set = ITEM / lanes;
    int fold = set / times;
    int first = ITEM % lanes * outputs;
    int stride = PADDED(lanes * outputs);
    int count = COUNT(lists, most, fold);
    float n = count;
    global const float *b = between + set * order * stride + first;
    global float *w = coefficients + set * order * stride + first;
    values += set * order;
    y += fold * most * stride + first;
    projections += set * most * stride + first;

    // The trace and squared norm of the within-class covariance, and its residuals' lengths to the fourth power.
    Spectrum total = spectrum_of(values, order);
    float trace = total.sum / n;
    float norm = total.squares / n / n;
    float lengths[MOST_CLASSES];
    for (int j = 0; j < outputs; j++) {
        lengths[j] = column_dot(b + j, b + j, order, stride);
        trace -= lengths[j];
        norm += lengths[j] * lengths[j] - 2 * column_dot(projections + j, projections + j, count, stride) / n;
        for (int other = 0; other < j; other++) {
            float overlap = column_dot(b + j, b + other, order, stride);
            norm += 2 * overlap * overlap;
        }
    }
    float fourthPowers = 0;
    for (int i = 0; i < count; i++) {
        float residual = norms[set * most + i];
        for (int j = 0; j < outputs; j++) {
            float contrast = n * y[i * stride + j];
            residual += contrast * (contrast * lengths[j] - 2 * projections[i * stride + j]);
        }
        fourthPowers += residual * residual;
    }
    float level = fmax(trace, 1e-7f * total.sum / n) / features;
    float spread = norm - features * level * level;
    if (shrinkage < 0) {
        shrinkage = spread > 0 ? (fourthPowers / n - norm) / n / spread : 1;
    }
    shrinkage = clamp(shrinkage, 1e-5f, 1 - 1e-5f);
    float shift = n * level * shrinkage / (1 - shrinkage);

    // Where the class means dwarf the residuals, the subtractions have lost the covariance to rounding.
    bool trusted = norm >= 0.02f * total.squares / n / n && is_solvable(total, shift);
    for (int k = 0; k < order; k++) {
        for (int j = 0; j < outputs; j++) {
            w[k * stride + j] = b[k * stride + j] / (values[k] + shift);
        }
    }
    // Sherman and Morrison's formula takes out one b b' after another. Column j is changed last, as the others need it.
    for (int j = 0; j < outputs; j++) {
        float pivot = 1 - n * column_dot(b + j, w + j, order, stride);
        trusted &= pivot > 1e-3f;
        for (int step = 1; step <= outputs; step++) {
            int other = (j + step) % outputs;
            float share = n * column_dot(b + j, w + other, order, stride) / pivot;
            for (int k = 0; k < order; k++) {
                w[k * stride + other] += share * w[k * stride + j];
            }
        }
    }
    finish_lda(b, w, order, stride, outputs, terms + fold * lanes * outputs + first, n / (1 - shrinkage), trusted,
               intercepts + ITEM * outputs, outcomes + ITEM * outputs);
}
