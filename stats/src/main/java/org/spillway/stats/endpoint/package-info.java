/**
 * Regressions for ratios, ordered answers, times to an event and repeated visits, on rows that are clustered by egonetwork.
 * Depends on {@code egonet} and {@code regression}. The same rows in the same order give the same bits.
 */
@NullMarked
package org.spillway.stats.endpoint;

import org.jspecify.annotations.NullMarked;
