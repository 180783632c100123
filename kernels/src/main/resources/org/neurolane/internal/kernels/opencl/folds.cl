// From the stored epochs and the lists of examples to each fold's features and labels.

// In lane l, example i has the target of example sources[l][i].
#define TARGET(lane, example) targets[sources[(lane) * examples + (example)]]

// Copies a feature of a fold's examples at some times of a block [trial][feature][span]. It goes to
// [fold][feature][place], or [fold][time][feature][place], as the steps say. Places past the fold's last get 0.
KERNEL gather(int firstGroup, global const float *block, int allFeatures, int span, int firstCell, int times,
              global const int *kept, int features, global const int *trials, global const int *lists, int most,
              global float *into, int origin, int foldStep, int timeStep, int featureStep, int placeStep) {
    int fold = GROUP / features;
    int feature = GROUP % features;
    into += origin + fold * foldStep + feature * featureStep;
    EACH(i, most * times) {
        int place = i / times;
        float value = 0;
        if (place < COUNT(lists, most, fold)) {
            int trial = trials[EXAMPLE(lists, most, fold, place)];
            value = block[(trial * allFeatures + kept[feature]) * span + firstCell + i % times];
        }
        into[i % times * timeStep + place * placeStep] = value;
    }
}

// Centres and scales z [set][feature][example] in place, and keeps the mean and the scale in scalers [set][feature].
// Without gains it z-scores. A constant feature gets the scale 0.
KERNEL standardise(int firstGroup, int items, global float *z, int features, int times, global const int *lists, int most,
                   int hasGains, global const float *gains, global float2 *scalers) {
    if (ITEM >= items) {
        return;
    }
    int count = COUNT(lists, most, ITEM / features / times);
    z += ITEM * PADDED(most);
    // Deviations from one example are exactly zero for a constant feature.
    float mean = 0;
    for (int i = 0; i < count; i++) {
        mean += z[i] - z[0];
    }
    mean = z[0] + mean / count;
    float squares = 0;
    for (int i = 0; i < count; i++) {
        squares += (z[i] - mean) * (z[i] - mean);
    }
    float scale = !(squares / count > 0) ? 0 : hasGains ? gains[ITEM % features] : rsqrt(squares / count);
    for (int i = 0; i < count; i++) {
        z[i] = (z[i] - mean) * scale;
    }
    scalers[ITEM] = (float2) (mean, scale);
}

// Writes y [fold][example][model], and terms [fold][model] for what turns a solution into the model:
//
//   LDA          y is a contrast whose product with the data is b, with the between-class covariance the sum of b b'.
//                The weights are terms.x S^-1 b, and the intercept is terms.z - terms.y b' S^-1 b / 2.
//   regression   y is the target, and for ridge regression terms.z is its mean, which is taken out.
//   others       y is the class weight, negative for the first class, and 0 for an example that is left out.
KERNEL training_labels(int firstGroup, int items, global const ushort *sources, int examples, global const float *targets,
                       global const int *lists, int most, int models, int outputs, int classes, int kind,
                       global const float *classWeights, int balanced, global float *y, global float4 *terms) {
    if (ITEM >= items) {
        return;
    }
    int fold = ITEM / models;
    int lane = ITEM % models / outputs;
    int count = COUNT(lists, most, fold);
    int stride = PADDED(models);
    y += fold * most * stride + ITEM % models;
    for (int i = count; i < most; i++) {
        y[i * stride] = 0;
    }
    if (classes == 0) {
        float mean = 0;
        for (int i = 0; i < count && kind == KIND_RIDGE; i++) {
            mean += TARGET(lane, EXAMPLE(lists, most, fold, i)) / count;
        }
        for (int i = 0; i < count; i++) {
            y[i * stride] = TARGET(lane, EXAMPLE(lists, most, fold, i)) - mean;
        }
        terms[ITEM] = (float4) (1, 0, mean, 0);
        return;
    }

    float shares[MOST_CLASSES], values[MOST_CLASSES];
    for (int c = 0; c < classes; c++) {
        shares[c] = 0;
    }
    for (int i = 0; i < count; i++) {
        shares[(int) TARGET(lane, EXAMPLE(lists, most, fold, i))]++;
    }
    for (int c = 0; c < classes; c++) {
        values[c] = classWeights[c] * (balanced ? (float) count / classes / fmax(1.0f, shares[c]) : 1);
        shares[c] /= count;
    }
    // A negative class of -1 stands for all the others.
    int negative = -1;
    int positive = ITEM % models % outputs;
    if (classes == 2 || kind == KIND_HINGE) {
        for (negative = 0; positive >= classes - 1 - negative; negative++) {
            positive -= classes - 1 - negative;
        }
        positive += negative + 1;
    }
    if (kind == KIND_LDA || kind == KIND_DIAGONAL_LDA) {
        float own = shares[positive];
        float other = classes == 2 ? shares[0] : 1;
        float gain = own * other > 0 ? rsqrt(own * other) : 0;
        float high = gain * other;
        float low = classes == 2 ? -gain * own : 0;
        // A class without training examples never wins.
        float prior = (own > 0 ? log(own) : -708) + log(values[positive]);
        prior -= classes == 2 ? (other > 0 ? log(other) : -708) + log(values[0]) : 0;
        terms[ITEM] = (float4) (gain, high * high - low * low, prior, 0);
        for (int c = 0; c < classes; c++) {
            values[c] = (c == positive ? high : low) / count;
        }
    } else {
        for (int c = 0; c < classes; c++) {
            values[c] *= c == positive ? 1 : c == negative || negative < 0 ? -1 : 0;
        }
    }
    for (int i = 0; i < count; i++) {
        y[i * stride] = values[(int) TARGET(lane, EXAMPLE(lists, most, fold, i))];
    }
}

// Writes truths [fold][lane][classes + 1 + most]: where each class starts and ends, and then the places of the test
// examples, sorted by class. For a regression it is their number, and then the bits of their targets.
KERNEL test_labels(int firstGroup, int items, global const ushort *sources, int examples, global const float *targets,
                   global const int *lists, int most, int lanes, int classes, global int *truths) {
    if (ITEM >= items) {
        return;
    }
    int fold = ITEM / lanes;
    int count = COUNT(lists, most, fold);
    global int *starts = truths + ITEM * (classes + 1 + most);
    int next = 0;
    for (int c = 0; c < max(1, classes); c++) {
        starts[c] = next;
        for (int place = 0; place < count; place++) {
            float target = TARGET(ITEM % lanes, EXAMPLE(lists, most, fold, place));
            if (classes == 0 || target == c) {
                starts[classes + 1 + next++] = classes == 0 ? as_int(target) : place;
            }
        }
    }
    starts[classes] = count;
}
