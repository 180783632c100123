// The metrics of one model at one test time, as cpu/scoring defines them. One work-item computes them, and its
// neighbours take neighbouring models, so that their accesses coalesce.

typedef struct {
    // The decision values without their intercepts, as [output][place][model of the tile], and after them one more
    // plane for the predicted classes. Places are sorted by class.
    global float *values;
    global const float *intercepts;
    // The lane's column of [class + 1][lane]: where each class starts. For a regression, see agreement().
    global const int *starts;
    int lanes, trials, classes, outputs, readout;
} Decisions;

#define VALUE(d, output, place) (d).values[((output) * (d).trials + (place)) * COLUMNS]
#define START(d, c) (d).starts[(c) * (d).lanes]

int pair_of(int first, int second, int classes) {
    return first * (2 * classes - first - 1) / 2 + second - first - 1;
}

float separation(Decisions d, int first, int second, int place) {
    return d.readout == READOUT_LARGEST ? VALUE(d, second, place) - VALUE(d, first, place)
                                        : VALUE(d, pair_of(first, second, d.classes), place);
}

// Twice the pairs in the right order, plus the ties. Eight trials wait in registers while the other class passes.
float half_wins(Decisions d, int first, int second) {
    float8 halves = 0;
    int end = START(d, second + 1);
    for (int place = START(d, second); place < end; place += 8) {
        float8 higher = 0;
#pragma unroll
        for (int i = 0; i < 8; i++) {
            higher = (float8) (higher.s1234, higher.s567, place + i < end ? separation(d, first, second, place + i) : NAN);
        }
        for (int other = START(d, first), last = START(d, first + 1); other < last; other++) {
            float lower = separation(d, first, second, other);
            halves += select(select((float8) 0, (float8) 1, higher == lower), (float8) 2, higher > lower);
        }
    }
    float4 folded = halves.lo + halves.hi;
    return folded.x + folded.y + folded.z + folded.w;
}

float auc(Decisions d) {
    float total = 0;
    int pairs = 0;
    for (int first = 0; first < d.classes; first++) {
        for (int second = first + 1; second < d.classes; second++) {
            int count = (START(d, first + 1) - START(d, first)) * (START(d, second + 1) - START(d, second));
            if (count > 0) {
                total += half_wins(d, first, second) / (2.0f * count);
                pairs++;
            }
        }
    }
    return total / pairs;
}

float class_score(Decisions d, int c, int place) {
    if (d.readout == READOUT_LARGEST) {
        return VALUE(d, c, place) + d.intercepts[c];
    }
    int votes = 0;
    float margins = 0;
    for (int other = 0; other < d.classes; other++) {
        if (other != c) {
            int pair = pair_of(min(c, other), max(c, other), d.classes);
            float output = VALUE(d, pair, place) + d.intercepts[pair];
            votes += (output > 0) == (c > other);
            margins += c > other ? output : -output;
        }
    }
    return d.readout == READOUT_VOTE ? votes + margins / (3 * (fabs(margins) + 1)) : margins;
}

void classify(Decisions d) {
    for (int place = 0; place < d.trials; place++) {
        int winner = 0;
        float best = class_score(d, 0, place);
        for (int c = 1; c < d.classes; c++) {
            float score = class_score(d, c, place);
            winner = score > best ? c : winner;
            best = fmax(score, best);
        }
        VALUE(d, d.outputs, place) = winner;
    }
}

float count_predicted(Decisions d, int c, int from, int to) {
    int count = 0;
    for (int place = from; place < to; place++) {
        count += VALUE(d, d.outputs, place) == c;
    }
    return count;
}

float confusion(Decisions d, int measure) {
    bool allClasses = d.classes > 2 || measure == MEASURE_ACCURACY || measure == MEASURE_BALANCED_ACCURACY;
    float total = 0;
    int counted = 0;
    for (int c = allClasses ? 0 : 1; c < d.classes; c++) {
        float members = START(d, c + 1) - START(d, c);
        float hits = count_predicted(d, c, START(d, c), START(d, c + 1));
        float whole = measure == MEASURE_ACCURACY ? 1 : members;
        if (measure == MEASURE_PRECISION || measure == MEASURE_F1) {
            float predicted = count_predicted(d, c, 0, d.trials);
            whole = measure == MEASURE_F1 ? (predicted + members) / 2 : predicted;
        }
        total += whole > 0 ? hits / whole : 0;
        counted += members > 0 || !allClasses;
    }
    return total / (measure == MEASURE_ACCURACY ? d.trials : counted);
}

// The targets are the lane's column of [trial + 1][lane]: centred and multiplied by a scale that brings them to about
// unit size, which comes last. The host has taken their mean from the intercept.
float agreement(Decisions d, global const float *targets, int measure) {
    float scale = targets[d.trials * d.lanes];
    float mean = 0;
    for (int trial = 0; trial < d.trials; trial++) {
        mean += VALUE(d, 0, trial) - VALUE(d, 0, 0);
    }
    mean = mean / d.trials + VALUE(d, 0, 0);
    float squares = 0, products = 0, targetSquares = 0, errors = 0;
    for (int trial = 0; trial < d.trials; trial++) {
        float value = (VALUE(d, 0, trial) - mean) * scale;
        float target = targets[trial * d.lanes];
        float error = (VALUE(d, 0, trial) + d.intercepts[0]) * scale - target;
        squares += value * value;
        products += value * target;
        targetSquares += target * target;
        errors += error * error;
    }
    float spread = sqrt(squares) * sqrt(targetSquares);
    float r = spread > 0 ? clamp(products / spread, -1 + FLT_EPSILON, 1 - FLT_EPSILON) : 0;
    switch (measure) {
    case MEASURE_FISHER_Z:
        return log((1 + r) / (1 - r)) / 2;
    case MEASURE_R2:
        return targetSquares > 0 ? 1 - errors / targetSquares : 0;
    case MEASURE_MSE:
        return errors / d.trials / scale / scale;
    default:
        return r;
    }
}
