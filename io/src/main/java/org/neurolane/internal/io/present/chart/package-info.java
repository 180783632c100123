/** The kinds of chart that figures are made of. They know nothing of analyses. */
@NullMarked
package org.neurolane.internal.io.present.chart;

import org.jspecify.annotations.NullMarked;
