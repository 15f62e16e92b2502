/** Ties between units, and their division into clusters. Units are numbered from 0. Depends on no other package here. */
@NullMarked
package org.spillway.stats.graph;

import org.jspecify.annotations.NullMarked;
