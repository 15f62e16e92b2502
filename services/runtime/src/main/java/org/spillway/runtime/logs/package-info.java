/** Reads and checks the embedded broker's files while it is stopped. Its own recovery would cut a damaged log short. */
@NullMarked
package org.spillway.runtime.logs;

import org.jspecify.annotations.NullMarked;
