package org.neurolane;

/** How the dissimilarity of two classes is measured. All are cross-validated. */
public enum Distance {
    /** How well a classifier tells the two classes apart, minus 0.5. */
    ACCURACY,
    /** How rarely one classifier of all classes confuses them, by a {@link ConfusionRule}. */
    CONFUSION,
    /** The squared Euclidean distance between the class means, summed over features. It averages 0 in noise. */
    EUCLIDEAN,
    /** 1 minus the correlation of the class means across features (Guggenmos, Sterzer and Cichy 2018). */
    PEARSON,
    /** The squared Mahalanobis distance per feature (Walther et al. 2016). It averages 0 in noise. */
    CROSSNOBIS
}
