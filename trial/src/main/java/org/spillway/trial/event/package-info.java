/** The four events, and the one check that they pass whichever way they arrive. Depends on {@code input}. */
@NullMarked
package org.spillway.trial.event;

import org.jspecify.annotations.NullMarked;
