/** What a study is to do: its problems, policies, sweeps and goal. */
@NullMarked
package org.dualhedge.internal.study.definition;

import org.jspecify.annotations.NullMarked;
