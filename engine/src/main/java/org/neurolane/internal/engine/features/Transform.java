package org.neurolane.internal.engine.features;

import org.neurolane.internal.engine.data.Trials;
import org.neurolane.internal.engine.run.Resources;

/** A step that changes each trial by itself, such as smoothing. It comes before supertrials and windows. */
public interface Transform {
    /** The changed trials, which may have other channels or times. Refuses settings that do not fit them. */
    Trials apply(Trials trials, Resources resources);
}
