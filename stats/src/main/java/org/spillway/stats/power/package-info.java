/** The chance that a trial reaches its goal. Depends on {@code numeric}. */
@NullMarked
package org.spillway.stats.power;

import org.jspecify.annotations.NullMarked;
