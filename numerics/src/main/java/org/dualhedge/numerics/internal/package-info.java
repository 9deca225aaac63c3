/**
 * Dense linear algebra and normal laws for dualhedge's own modules. Every question of rank goes to
 * {@link org.dualhedge.numerics.internal.Spectrum}. Outside the compatibility promise.
 */
@NullMarked
package org.dualhedge.numerics.internal;

import org.jspecify.annotations.NullMarked;
