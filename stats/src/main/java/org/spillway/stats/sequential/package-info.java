/** Inference that stays valid while a trial is watched. Depends on {@code numeric} and {@code mcb}. */
@NullMarked
package org.spillway.stats.sequential;

import org.jspecify.annotations.NullMarked;
