/** Makes derived state again from the ledger. Depends on {@code site}, {@code archive} and {@code topology}. */
@NullMarked
package org.spillway.admin.rebuild;

import org.jspecify.annotations.NullMarked;
