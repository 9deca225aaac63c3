/** What a study found, as immutable values for the outputs to read. */
@NullMarked
package org.dualhedge.internal.study.result;

import org.jspecify.annotations.NullMarked;
