/** Problems whose dynamics, noise and costs are written in Java, solved to a local minimum. */
@NullMarked
package org.dualhedge.nonlinear;

import org.jspecify.annotations.NullMarked;
