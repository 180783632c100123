/** The models, a file each, and the pipeline and search around them. */
@NullMarked
package org.neurolane.internal.engine.models;

import org.jspecify.annotations.NullMarked;
