/** Least squares from cross-products. Depends on no other package here. */
@NullMarked
package org.spillway.stats.regression;

import org.jspecify.annotations.NullMarked;
