/** Exact sums over egonetworks: all that a refit reads. Depends on {@code event} and {@code stats}. */
@NullMarked
package org.spillway.trial.totals;

import org.jspecify.annotations.NullMarked;
