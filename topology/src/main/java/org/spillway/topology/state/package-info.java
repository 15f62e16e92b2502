/** A trial's state in Kafka Streams stores. Depends on {@code trial}. */
@NullMarked
package org.spillway.topology.state;

import org.jspecify.annotations.NullMarked;
