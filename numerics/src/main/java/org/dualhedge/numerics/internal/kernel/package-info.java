/**
 * Fast matrix arithmetic. A {@link org.dualhedge.numerics.internal.kernel.Program} turns formulas
 * of a fixed small size into straight-line bytecode, since loops over two or three entries cost
 * more than their arithmetic. Known zeros and ones are folded away, and whatever no output needs is
 * dropped. Outside the compatibility promise.
 */
@NullMarked
package org.dualhedge.numerics.internal.kernel;

import org.jspecify.annotations.NullMarked;
