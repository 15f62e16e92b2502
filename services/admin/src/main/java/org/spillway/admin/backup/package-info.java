/** Backup, restore, and erasure in place. Depends on all the other packages here. */
@NullMarked
package org.spillway.admin.backup;

import org.jspecify.annotations.NullMarked;
