/** Makes derived state again from the ledger. Depends on {@code installation}, {@code archive} and the runtime. */
@NullMarked
package org.spillway.admin.rebuild;

import org.jspecify.annotations.NullMarked;
