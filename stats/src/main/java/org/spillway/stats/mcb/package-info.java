/** Comparisons of subgroups: multiple comparisons with the best, pairwise tests and Wald tests. Depends on {@code numeric} and {@code regression}. */
@NullMarked
package org.spillway.stats.mcb;

import org.jspecify.annotations.NullMarked;
