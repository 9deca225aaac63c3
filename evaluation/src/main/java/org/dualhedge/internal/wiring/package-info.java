/** The object graph that the library, the command line and a cluster's executors share. */
@NullMarked
package org.dualhedge.internal.wiring;

import org.jspecify.annotations.NullMarked;
