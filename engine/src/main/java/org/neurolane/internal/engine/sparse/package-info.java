/** L1-penalised symmetric multinomial logistic regression. */
@NullMarked
package org.neurolane.internal.engine.sparse;

import org.jspecify.annotations.NullMarked;
