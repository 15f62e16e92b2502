/** Who is asking, what they may do, and the record of what they did. Depends on {@code monitor} and {@code kafka}. */
@NullMarked
package org.spillway.server.access;

import org.jspecify.annotations.NullMarked;
