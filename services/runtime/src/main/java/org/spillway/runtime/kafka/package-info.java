/**
 * The clients of a Kafka cluster, its topics, and the running topology. Depends on {@code disk} and the topology
 * module.
 */
@NullMarked
package org.spillway.runtime.kafka;

import org.jspecify.annotations.NullMarked;
