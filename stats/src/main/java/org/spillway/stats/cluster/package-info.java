/**
 * Inverse-probability weighting when treatment spills over within clusters (Barkley et al., 2020). Depends on
 * {@code numeric}, {@code graph} and {@code regression}.
 */
@NullMarked
package org.spillway.stats.cluster;

import org.jspecify.annotations.NullMarked;
