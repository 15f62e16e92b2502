/** Sends dead letters again, once they are mended. Depends on the monitor and the intake. */
@NullMarked
package org.spillway.services.letters;

import org.jspecify.annotations.NullMarked;
