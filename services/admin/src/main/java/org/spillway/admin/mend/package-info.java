/** Recovers from damage, by writing a backup of all that can be read or derived, and restoring that. */
@NullMarked
package org.spillway.admin.mend;

import org.jspecify.annotations.NullMarked;
