/**
 * The only code that touches the incubating Vector API. Each routine has a scalar twin.
 *
 * <p>Where C2 leaves a call on a vector in place, the vector becomes an object and its operation a loop, for the rest of
 * that JVM's life. Two rules keep this from depending on when a routine is compiled, and into which caller:
 *
 * <ol>
 *   <li>A vector that is carried round a loop is an argument there, and never the receiver: {@code sum = x.add(sum)}.
 *       C2 does not know its class, and would ask a type profile that may not be ready.
 *   <li>No vector is passed to a method of ours, which C2 would not inline deep in a caller. {@link
 *       org.neurolane.internal.kernels.simd.Species#sum} serves only methods that are too long to be inlined
 *       themselves: over 325 bytes.
 * </ol>
 */
@NullMarked
package org.neurolane.internal.kernels.simd;

import org.jspecify.annotations.NullMarked;
