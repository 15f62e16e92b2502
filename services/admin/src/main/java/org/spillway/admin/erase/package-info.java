/** Copies a backup without some participants. Depends on {@code archive}, {@code submission} and {@code topology}. */
@NullMarked
package org.spillway.admin.erase;

import org.jspecify.annotations.NullMarked;
