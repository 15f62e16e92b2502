/** The HTTP API. Depends on {@code monitor} and {@code kafka}. */
@NullMarked
package org.spillway.services.api;

import org.jspecify.annotations.NullMarked;
