package org.neurolane;

/** What a channel measures, named as in MNE-Python. */
public enum ChannelType {
    EEG,
    /** A magnetometer, or an axial gradiometer that reads in tesla. */
    MAG,
    /** A planar gradiometer. */
    GRAD,
    ECOG,
    SEEG,
    DBS,
    /** A reference sensor of an MEG system. */
    REF_MEG,
    EOG,
    ECG,
    EMG,
    /** A trigger channel. */
    STIM,
    MISC,
    /** A channel of a plain array, which states no type. */
    UNKNOWN;

    /** Whether channels of this type record the brain, and so are features by default. */
    public boolean isData() {
        return switch (this) {
            case EEG, MAG, GRAD, ECOG, SEEG, DBS, UNKNOWN -> true;
            default -> false;
        };
    }
}
