/** Makes derived state again from the ledger. Depends on {@code site}, {@code archive} and {@code topology}. */
@NullMarked
package org.spillway.services.custody.rebuild;

import org.jspecify.annotations.NullMarked;
