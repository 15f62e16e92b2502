/** Reads an uploaded file as {@code send} would, and says what it would add. Depends on the readers and submissions. */
@NullMarked
package org.spillway.server.upload;

import org.jspecify.annotations.NullMarked;
