/**
 * What lets Spillway run as one process: its data folder, a Kafka broker and a schema registry, both on loopback.
 * Depends on {@code org.spillway.schemas}, and on no other package of the services.
 */
@NullMarked
package org.spillway.runtime.embedded;

import org.jspecify.annotations.NullMarked;
