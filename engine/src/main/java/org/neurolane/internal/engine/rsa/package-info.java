/** Representational similarity: dissimilarity matrices over time, and their comparison with models. */
@NullMarked
package org.neurolane.internal.engine.rsa;

import org.jspecify.annotations.NullMarked;
