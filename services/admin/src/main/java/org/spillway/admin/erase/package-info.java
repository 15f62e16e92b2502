/** Copies a backup without some participants. Depends on {@code archive} and the runtime. */
@NullMarked
package org.spillway.admin.erase;

import org.jspecify.annotations.NullMarked;
