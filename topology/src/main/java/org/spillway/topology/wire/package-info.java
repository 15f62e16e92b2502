/** The topics, and the Avro form of what is on them. Depends on {@code trial} and {@code schemas}, not on Kafka Streams. */
@NullMarked
package org.spillway.topology.wire;

import org.jspecify.annotations.NullMarked;
