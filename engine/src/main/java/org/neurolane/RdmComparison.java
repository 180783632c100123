package org.neurolane;

/** How a dissimilarity matrix is compared with a model's, over the pairs of classes. */
public enum RdmComparison {
    PEARSON,
    SPEARMAN,
    /** Kendall's τa, which does not favour models that predict ties (Nili et al. 2014). */
    KENDALL,
    /** Pearson's correlation, with the other models regressed out of both sides. */
    PARTIAL,
    /** The same on ranks. */
    PARTIAL_SPEARMAN
}
