/** Checks that what an installation or a backup holds agrees with its ledger. It writes nothing. */
@NullMarked
package org.spillway.admin.verify;

import org.jspecify.annotations.NullMarked;
