/**
 * Auto-g-computation (Tchetgen Tchetgen, Fulcher and Shpitser): causal effects on one connected network, from a model of
 * each variable given its neighbours. It may depend on graph, regression and numeric.
 */
@NullMarked
package org.spillway.stats.autog;

import org.jspecify.annotations.NullMarked;
