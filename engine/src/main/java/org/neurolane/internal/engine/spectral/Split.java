package org.neurolane.internal.engine.spectral;

/** The windows that one fit trains on and is tested on, as indices into {@link BlockDesign#windows()}. */
record Split(int[] training, int[] test) {}
