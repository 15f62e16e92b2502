/**
 * Seeded simulation studies of the error rates, run on events through the fold and the fit that make the reports.
 * Depends on {@code simulate}, {@code population}, {@code model}, {@code tangle}, {@code refit} and {@code interim}.
 */
@NullMarked
package org.spillway.simulation.study;

import org.jspecify.annotations.NullMarked;
