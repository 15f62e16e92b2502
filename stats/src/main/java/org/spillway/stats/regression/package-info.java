/**
 * Least squares, linear and logistic models with a random intercept, and the sandwich that stacks them. Depends on
 * {@code numeric} and {@code graph}.
 */
@NullMarked
package org.spillway.stats.regression;

import org.jspecify.annotations.NullMarked;
