package org.neurolane;

/** A correction for testing many cells, or many clusters. */
public enum Correction {
    NONE,
    BONFERRONI,
    /** The family-wise error rate, stepping down (Holm 1979). */
    HOLM,
    /** The false discovery rate (Benjamini and Hochberg 1995). */
    BH,
    /** The false discovery rate in two stages (Benjamini, Krieger and Yekutieli 2006). */
    BKY,
    /** The false discovery rate under any dependence (Benjamini and Yekutieli 2001). */
    BY,
    /** The chance of more than a stated number of false positives (Korn, Troendle, McShane and Simon 2004). */
    KORN
}
