/** Runs a study: schedules the policies, and turns their episodes or plans into results. */
@NullMarked
package org.dualhedge.internal.study.run;

import org.jspecify.annotations.NullMarked;
