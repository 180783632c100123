/** Views of a dissimilarity matrix: multidimensional scaling, hierarchical clustering and the minimum spanning tree. */
@NullMarked
package org.neurolane.internal.engine.geometry;

import org.jspecify.annotations.NullMarked;
