package org.neurolane.internal.io.read.input;

/** What an analysis needs of the labels. */
public enum Target {
    /** Classes. Trials without a label are dropped. */
    CLASSES,
    /** A number for each trial. Trials without one are dropped. */
    NUMBERS,
    /** Nothing: a trial without a label gets an empty one, unless labels were asked for by a flag. */
    NONE
}
