/** Runs tiled analyses as Slurm job arrays. */
@NullMarked
package org.neurolane.internal.cli.slurm;

import org.jspecify.annotations.NullMarked;
