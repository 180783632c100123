// The element-wise part of ADMM for SVM and SVR, and its stopping test. A work-group takes one lane, which is a row of
// each matrix. BoxSteps.java, BoxLoss.java and Certificate.java define the quantities.

// What the host tells a lane. The factor is the change in its rho since the last iteration.
typedef struct {
    float reach, cost, tolerance, strictness, shift, factor, epsilon;
    int box, hinge;
} Order;

// What a lane tells the host.
typedef struct {
    float intercept, penalty, room, size, loss, gain, violation, dualSquares, feasible, certifiedAt;
} Report;

// A box is three rows: the targets, and the least and greatest dual values.
#define TARGET(i) boxes[(3 * order.box) * stride + (i)]
#define LOWER(i) boxes[(3 * order.box + 1) * stride + (i)]
#define UPPER(i) boxes[(3 * order.box + 2) * stride + (i)]

#define LANE_ARGUMENTS \
    int firstGroup, global const Run *runs, global const int *list, int longest, global const Order *orders, \
    global Report *reports, global const float *boxes, global float *q, global float *v, int trials, int stride

#define TAKE_LANE \
    local float4 shared[THREADS]; \
    int lane = listed_row(GROUP, runs, list, longest); \
    if (lane < 0) { \
        return; \
    } \
    Order order = orders[lane]; \
    int at = lane * stride

float outside_tube(float error, float epsilon) {
    return error - clamp(error, -epsilon, epsilon);
}

float room_of(float dual, float lower, float upper) {
    return fmin(fabs(dual), (dual > 0 ? upper : -lower) - fabs(dual));
}

// Starts a lane from its targets, or carries it over to its new rho with the same dual variables.
KERNEL admm_enter(LANE_ARGUMENTS, int fresh) {
    TAKE_LANE;
    float total = 0;
    EACH(i, stride) {
        if (fresh) {
            q[at + i] = v[at + i] = TARGET(i);
        } else if (order.factor != 1) {
            float z = (q[at + i] + v[at + i]) / 2;
            float u = (q[at + i] - v[at + i]) / 2 / order.factor;
            q[at + i] = z + u;
            v[at + i] = z - u;
        }
        total += v[at + i];
    }
    total = sum(total, shared);
    if (THREAD == 0) {
        reports[lane].intercept = total / trials;
    }
}

KERNEL admm_step(LANE_ARGUMENTS, global const float *fitted) {
    TAKE_LANE;
    float intercept = reports[lane].intercept;
    float total = 0;
    EACH(i, trials) {
        float next = q[at + i] + RELAXATION * (fitted[at + i] + intercept - (q[at + i] + v[at + i]) / 2);
        float pull = outside_tube(TARGET(i) - next, order.epsilon);
        q[at + i] = next;
        next += 2 * clamp(pull, order.reach * LOWER(i), order.reach * UPPER(i));
        v[at + i] = next;
        total += next;
    }
    total = sum(total, shared);
    // Every item must have read the old intercept.
    barrier(CLK_GLOBAL_MEM_FENCE);
    if (THREAD == 0) {
        reports[lane].intercept = total / trials;
    }
}

// Makes the dual variables feasible, and sums the element-wise part of the duality gap.
KERNEL admm_measure(LANE_ARGUMENTS, global const float *fitted, global float *duals) {
    TAKE_LANE;
    float intercept = reports[lane].intercept;
    float4 raw = 0;
    EACH(i, trials) {
        float dual = (v[at + i] - q[at + i]) / (2 * order.reach);
        raw += (float4) (dual, room_of(dual, LOWER(i), UPPER(i)), fabs(dual), 0);
    }
    raw = sum4(raw, shared);
    bool balances = fabs(raw.x) < raw.y;
    float shift = balances ? raw.x / raw.y : 0;
    float4 gap = 0;
    EACH(i, stride) {
        float dual = (v[at + i] - q[at + i]) / (2 * order.reach);
        dual -= shift * room_of(dual, LOWER(i), UPPER(i));
        duals[at + i] = dual;
        float error = TARGET(i) - fitted[at + i] - intercept;
        float excess = outside_tube(error, order.epsilon);
        float loss = excess * (excess > 0 ? UPPER(i) : LOWER(i));
        gap.xyz += (float3) (loss, dual * error - order.epsilon * fabs(dual), dual * dual);
        gap.w = fmax(gap.w, loss > 0 ? fabs(excess) : 0);
    }
    gap = reduce(gap, true, shared);
    if (THREAD == 0) {
        global Report *report = reports + lane;
        report->room = raw.y;
        report->size = raw.z;
        report->loss = gap.x;
        report->gain = gap.y;
        report->dualSquares = gap.z;
        report->violation = gap.w;
        report->feasible = balances || fabs(raw.x) <= 1e-6f * raw.z;
    }
}

// Among trials the coefficients follow from the residuals, and differ from cost x duals by what the kernel then weighs.
KERNEL admm_complete(LANE_ARGUMENTS, global const float *fitted, global const float *duals,
                     global float *coefficients, global float *differences) {
    int lane = listed_row(GROUP, runs, list, longest);
    if (lane < 0) {
        return;
    }
    Order order = orders[lane];
    EACH(i, stride) {
        int at = lane * stride + i;
        float coefficient = i < trials ? (v[at] - reports[lane].intercept - fitted[at]) / order.shift : 0;
        coefficients[at] = coefficient;
        differences[at] = coefficient - order.cost * duals[at];
    }
}

// The penalty cancels in the gap, so it is left out of both sides: single precision could not subtract it.
bool is_certified(Report report, Order order, float penalty, float distance) {
    float aboveHalfPenalty = order.cost * report.loss;
    if (order.hinge && report.violation < 0.01f) {
        float margin = 1 - report.violation;
        aboveHalfPenalty = fmin(aboveHalfPenalty, penalty / 2 * report.violation * (1 + margin) / (margin * margin));
    }
    float gap = aboveHalfPenalty - order.cost * report.gain + distance / 2;
    return report.feasible != 0 && distance * order.strictness <= report.size && isfinite(gap)
        && gap <= order.tolerance * fabs(penalty / 2 + aboveHalfPenalty);
}

// The product is the duals times the features, or among trials the differences times the kernel.
KERNEL admm_certify(LANE_ARGUMENTS, global const float *fitted, global const float *coefficients,
                    global const float *differences, global const float *product, int width, int amongTrials,
                    int iterations) {
    // Idle work-groups stay to the end: with an early return, PoCL 3.1 compiles this kernel to an endless loop.
    local float4 shared[THREADS];
    int lane = listed_row(GROUP, runs, list, longest);
    Order order = orders[max(lane, 0)];
    int at = lane * stride;
    float4 sums = 0;
    EACH(i, lane < 0 ? 0 : width) {
        float coefficient = coefficients[lane * width + i];
        if (amongTrials) {
            sums.xy += (float2) (coefficient * fitted[at + i], differences[at + i] * product[at + i]);
        } else {
            float difference = coefficient - order.cost * product[lane * width + i];
            sums.xy += (float2) (coefficient * coefficient, difference * difference);
        }
    }
    sums = sum4(sums, shared);
    if (THREAD == 0 && lane >= 0) {
        reports[lane].penalty = sums.x;
        reports[lane].certifiedAt = 0;
        if (is_certified(reports[lane], order, sums.x, sums.y)) {
            reports[lane].certifiedAt = iterations;
        }
    }
}

// Drops certified lanes from a run, so that the products shrink. The order of the rest changes no result.
KERNEL admm_pack(int firstGroup, global Run *runs, global int *list, global const Report *reports) {
    local int kept;
    Run run = runs[GROUP];
    if (THREAD == 0) {
        kept = 0;
    }
    for (int first = 0; first < run.count; first += THREADS) {
        int lane = first + THREAD < run.count ? list[run.start + first + THREAD] : -1;
        barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
        if (lane >= 0 && reports[lane].certifiedAt == 0) {
            list[run.start + atomic_inc(&kept)] = lane;
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
    if (THREAD == 0) {
        runs[GROUP].count = kept;
    }
}
