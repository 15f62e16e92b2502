/** Retention, safety and the visits that are due, counted from people's rows. It knows nothing of the fold. */
@NullMarked
package org.spillway.trial.conduct;

import org.jspecify.annotations.NullMarked;
