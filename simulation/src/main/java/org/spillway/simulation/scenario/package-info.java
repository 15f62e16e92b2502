/**
 * Egocentric trials drawn from a stated design, whose truths are known exactly. The same seed gives the same trial on
 * any JVM. Depends on events, protocols and input.
 */
@NullMarked
package org.spillway.simulation.scenario;

import org.jspecify.annotations.NullMarked;
