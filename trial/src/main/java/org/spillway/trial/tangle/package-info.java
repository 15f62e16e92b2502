/** Trials with everything wrong that can be, for showing that order and repeats never matter. Depends on {@code fold}. */
@NullMarked
package org.spillway.trial.tangle;

import org.jspecify.annotations.NullMarked;
