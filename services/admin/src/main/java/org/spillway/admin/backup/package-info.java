/** Backup, restore, and erasure from a site. Depends on the packages below it, and on {@code kafka}, {@code embedded} and {@code topology}. */
@NullMarked
package org.spillway.admin.backup;

import org.jspecify.annotations.NullMarked;
