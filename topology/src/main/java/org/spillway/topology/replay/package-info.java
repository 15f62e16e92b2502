/** A trial's ledger read again: as far as an offset, or up to a cutoff. It is given the entries, and does no I/O itself. */
@NullMarked
package org.spillway.topology.replay;

import org.jspecify.annotations.NullMarked;
