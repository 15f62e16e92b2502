/** The chance that a trial reaches its goal. Depends on {@code numeric} and {@code mcb}. */
@NullMarked
package org.spillway.stats.power;

import org.jspecify.annotations.NullMarked;
