/** Calls a Spillway server's HTTP API. Depends on trial, and never on Kafka or the server's own classes. */
@NullMarked
package org.spillway.cli.client;

import org.jspecify.annotations.NullMarked;
