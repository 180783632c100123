/** The report: one HTML file with a result's figures, warnings, command and methods. */
@NullMarked
package org.neurolane.internal.io.present.report;

import org.jspecify.annotations.NullMarked;
