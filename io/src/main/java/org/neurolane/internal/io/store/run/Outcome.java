package org.neurolane.internal.io.store.run;

import org.neurolane.internal.engine.result.Contents;

/**
 * A finished folder.
 *
 * @param result the result, or a shard's frame and marker
 * @param computed false if it was there already
 */
public record Outcome(Contents result, boolean computed) {
    public boolean usedDevice() {
        return result.description().child("backend").child("counts").integer("launches") > 0;
    }
}
