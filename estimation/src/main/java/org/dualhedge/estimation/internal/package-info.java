/**
 * The filter: a mixture of normal laws over the state and the parameters, with a component for each
 * scenario. Outside the compatibility promise.
 */
@NullMarked
package org.dualhedge.estimation.internal;

import org.jspecify.annotations.NullMarked;
