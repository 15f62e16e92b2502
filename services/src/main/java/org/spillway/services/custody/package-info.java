/** Backup, restore, and erasure from a site. Depends on the packages below it, and on {@code kafka}, {@code embedded} and {@code topology}. */
@NullMarked
package org.spillway.services.custody;

import org.jspecify.annotations.NullMarked;
