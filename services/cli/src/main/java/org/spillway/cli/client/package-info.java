/** Calls a Spillway server's HTTP API. Depends on the records that the API answers with, and never on Kafka. */
@NullMarked
package org.spillway.cli.client;

import org.jspecify.annotations.NullMarked;
