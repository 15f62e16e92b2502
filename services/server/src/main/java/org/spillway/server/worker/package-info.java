/** Fits cluster and network models, off the stream's threads and if need be in other processes. Depends on {@code kafka}. */
@NullMarked
package org.spillway.server.worker;

import org.jspecify.annotations.NullMarked;
