/** Arrays in files: the .npy codec, and the writers of .npz and .mat. */
@NullMarked
package org.neurolane.internal.io.store.array;

import org.jspecify.annotations.NullMarked;
