/**
 * Who is in a trial: the participant flow, the baseline tables and the overlaps. These need every person, so they are
 * counted when asked for, from a fold in memory. Depends on {@code fold}, {@code refit} and {@code report}.
 */
@NullMarked
package org.spillway.trial.roster;

import org.jspecify.annotations.NullMarked;
