/** The standing facts among some statements: which of them a cutoff keeps, what has changed, and their hash. */
@NullMarked
package org.spillway.trial.cutoff;

import org.jspecify.annotations.NullMarked;
