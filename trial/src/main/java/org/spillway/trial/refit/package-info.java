/** Makes reports from totals. Depends on {@code fold}, {@code report} and {@code stats}. */
@NullMarked
package org.spillway.trial.refit;

import org.jspecify.annotations.NullMarked;
