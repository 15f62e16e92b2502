/** Model formulas in R's notation, parsed and turned into columns. Depends on {@code numeric}, {@code graph} and {@code regression}. */
@NullMarked
package org.spillway.stats.formula;

import org.jspecify.annotations.NullMarked;
