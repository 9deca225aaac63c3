/** Problem files: text becomes a tree of nodes, which a problem kind reads as fields. */
@NullMarked
package org.dualhedge.internal.input;

import org.jspecify.annotations.NullMarked;
