package org.neurolane.internal.io.store.run;

import org.neurolane.internal.engine.result.Result;

/**
 * A finished folder.
 *
 * @param result the result, or a shard's frame and marker
 * @param computed false if it was there already
 */
public record Outcome(Result result, boolean computed) {}
