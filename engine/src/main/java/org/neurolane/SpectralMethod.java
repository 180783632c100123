package org.neurolane;

/** The classifiers of Kauppi, Parkkonen, Hari and Hyvärinen (2013), by what they take from a component's spectrum. */
public enum SpectralMethod {
    /** Its total energy. */
    BASELINE,
    /** The standard deviation of its power over frequency. */
    STATISTICAL,
    /** Its projection on weights that are learnt for each class, and shared by all components. */
    BILINEAR,
    /** Its projection on its own first principal direction. */
    SPECTRAL_PCA,
    /** Its projections on the difference between each class's mean spectrum and that of the other classes. */
    SPECTRAL_LDA
}
