/** Clusters and networks drawn from the papers' simulation designs, with their true effects. Depends on {@code model} and {@code report}. */
@NullMarked
package org.spillway.simulation.population;

import org.jspecify.annotations.NullMarked;
