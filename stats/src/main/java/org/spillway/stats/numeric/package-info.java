/** Estimates, intervals, tail probabilities and root finding, the same to the last bit on every JVM. Depends on no other package here. */
@NullMarked
package org.spillway.stats.numeric;

import org.jspecify.annotations.NullMarked;
