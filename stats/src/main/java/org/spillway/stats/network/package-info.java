/**
 * Weighting, regression and doubly robust estimators when treatment spills over along ties (McNealis, Moodie and Dean).
 * Depends on {@code cluster}, {@code formula}, {@code graph}, {@code regression} and {@code numeric}.
 */
@NullMarked
package org.spillway.stats.network;

import org.jspecify.annotations.NullMarked;
