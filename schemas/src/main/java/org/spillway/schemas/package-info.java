/**
 * Avro records in the Confluent wire format, and the schema registry that gives their ids a meaning. Depends on Avro,
 * Jackson and Kafka's client types, and on nothing else of Spillway.
 */
@NullMarked
package org.spillway.schemas;

import org.jspecify.annotations.NullMarked;
