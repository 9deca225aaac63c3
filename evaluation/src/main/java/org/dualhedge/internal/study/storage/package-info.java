/** Result folders, which keep finished episodes so that a study can resume. */
@NullMarked
package org.dualhedge.internal.study.storage;

import org.jspecify.annotations.NullMarked;
