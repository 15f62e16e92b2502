/**
 * Seeded simulation studies of the error rates, run on events through the fold and the fit that make the reports.
 * Depends on {@code scenario}, {@code population} and the trial module.
 */
@NullMarked
package org.spillway.simulation.study;

import org.jspecify.annotations.NullMarked;
