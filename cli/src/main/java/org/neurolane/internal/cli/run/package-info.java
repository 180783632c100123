/** What all analysis commands share: output and resource flags, progress, subjects and shards. */
@NullMarked
package org.neurolane.internal.cli.run;

import org.jspecify.annotations.NullMarked;
