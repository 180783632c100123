/** What the engine asks of the place where kernels run. */
@NullMarked
package org.neurolane.internal.kernels.backend;

import org.jspecify.annotations.NullMarked;
