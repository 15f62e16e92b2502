/** The HTTP API. Depends on {@code access}, {@code openapi}, {@code monitor} and {@code kafka}. */
@NullMarked
package org.spillway.server.api;

import org.jspecify.annotations.NullMarked;
