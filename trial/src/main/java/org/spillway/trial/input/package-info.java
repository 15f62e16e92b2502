/** What every reader of users' input shares: refusals, limits, and the spelling of names. Depends on nothing else here. */
@NullMarked
package org.spillway.trial.input;

import org.jspecify.annotations.NullMarked;
