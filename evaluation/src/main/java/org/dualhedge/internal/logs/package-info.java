/** Learning from recorded runs: the filter goes over a log, and its posterior becomes a prior. */
@NullMarked
package org.dualhedge.internal.logs;

import org.jspecify.annotations.NullMarked;
