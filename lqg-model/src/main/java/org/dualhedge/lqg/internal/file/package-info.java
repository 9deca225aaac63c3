/** The keys of {@code kind: lqg} in problem files. */
@NullMarked
package org.dualhedge.lqg.internal.file;

import org.jspecify.annotations.NullMarked;
