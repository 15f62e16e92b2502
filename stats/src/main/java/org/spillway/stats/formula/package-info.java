/** Model formulas in R's notation, parsed and turned into columns. Depends on {@code numeric} and {@code graph}. */
@NullMarked
package org.spillway.stats.formula;

import org.jspecify.annotations.NullMarked;
