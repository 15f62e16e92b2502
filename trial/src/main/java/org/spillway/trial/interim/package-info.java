/** Formal looks and alerts: what is decided and announced while a trial runs. Depends on {@code refit} and {@code report}. */
@NullMarked
package org.spillway.trial.interim;

import org.jspecify.annotations.NullMarked;
