/** The kinds of result, and their arrays. docs/results.md describes the same for users. */
@NullMarked
package org.neurolane.internal.engine.result;

import org.jspecify.annotations.NullMarked;
