/** The Kafka Streams wiring: from the input topics to the ledger, and from the ledger through the fold to results. */
@NullMarked
package org.spillway.topology;

import org.jspecify.annotations.NullMarked;
