package org.neurolane;

/** The window that shapes a windowed-sinc filter. A deeper stop band costs a wider transition. */
public enum Taper {
    /** Stop band at −21 dB. */
    RECTANGULAR,
    /** Stop band at −25 dB. */
    BARTLETT,
    /** Stop band at −44 dB. */
    HANN,
    /** Stop band at −53 dB. */
    HAMMING,
    /** Stop band at −74 dB. */
    BLACKMAN,
    /** Kaiser's window with β = 5.653: stop band at −60 dB. */
    KAISER
}
