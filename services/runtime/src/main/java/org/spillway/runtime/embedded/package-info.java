/**
 * What lets Spillway run as one process: a Kafka broker and a schema registry, both on loopback. Depends on {@code
 * disk} and the schemas module.
 */
@NullMarked
package org.spillway.runtime.embedded;

import org.jspecify.annotations.NullMarked;
