/** Delivers alerts to the addresses that the operator has set. Depends on {@code kafka}. */
@NullMarked
package org.spillway.server.webhook;

import org.jspecify.annotations.NullMarked;
