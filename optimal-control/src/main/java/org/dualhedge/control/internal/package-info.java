/**
 * Optimal control of a plant that is taken as known, from its {@link org.dualhedge.api.StageModel}.
 * Outside the compatibility promise.
 */
@NullMarked
package org.dualhedge.control.internal;

import org.jspecify.annotations.NullMarked;
