package org.neurolane.internal.engine.sparse;

import java.util.Arrays;

/**
 * The mean negative log-likelihood of the symmetric multinomial model. Every class has the same total weight, so that
 * leaving out a block does not turn the model against the block's class. Scores are [classes][samples].
 */
public final class MultinomialLoss {
    private final int[] labels;
    private final int classes;
    private final double[] weights;

    /** Every class must occur. */
    public MultinomialLoss(int[] labels, int classes) {
        this.labels = labels;
        this.classes = classes;
        int[] counts = new int[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        this.weights = Arrays.stream(labels)
                .mapToDouble(label -> 1.0 / classes / counts[label])
                .toArray();
    }

    public int classes() {
        return classes;
    }

    public int samples() {
        return labels.length;
    }

    double weight(int sample) {
        return weights[sample];
    }

    /** Returns the loss, and writes each class's probability for each sample. */
    public double evaluate(double[][] scores, double[][] probabilities) {
        double loss = 0;
        for (int n = 0; n < labels.length; n++) {
            double largest = Double.NEGATIVE_INFINITY;
            for (double[] score : scores) {
                largest = Math.max(largest, score[n]);
            }
            double sum = 0;
            for (int k = 0; k < classes; k++) {
                probabilities[k][n] = StrictMath.exp(scores[k][n] - largest);
                sum += probabilities[k][n];
            }
            for (int k = 0; k < classes; k++) {
                probabilities[k][n] /= sum;
            }
            loss += weights[n] * (StrictMath.log(sum) + largest - scores[labels[n]][n]);
        }
        return loss;
    }

    /** The loss's derivative by each score. */
    public double[][] slopes(double[][] probabilities) {
        double[][] slopes = new double[classes][labels.length];
        for (int k = 0; k < classes; k++) {
            for (int n = 0; n < labels.length; n++) {
                slopes[k][n] = weights[n] * (probabilities[k][n] - (labels[n] == k ? 1 : 0));
            }
        }
        return slopes;
    }
}
