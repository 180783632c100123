/** Text and tables as people and spreadsheets save them. */
@NullMarked
package org.neurolane.internal.io.read.table;

import org.jspecify.annotations.NullMarked;
