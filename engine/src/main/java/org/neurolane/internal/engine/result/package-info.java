/** What an analysis produces: named arrays and a description, wherever they are kept. */
@NullMarked
package org.neurolane.internal.engine.result;

import org.jspecify.annotations.NullMarked;
