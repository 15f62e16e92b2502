/**
 * The degree of interference of Ohnishi, Karmakar and Sabbaghi: a dependent Dirichlet process for what others' treatment
 * does to a unit. {@code Doi} is the way in. Depends on {@code formula}, {@code graph}, {@code regression} and {@code
 * numeric}.
 */
@NullMarked
package org.spillway.stats.doi;

import org.jspecify.annotations.NullMarked;
