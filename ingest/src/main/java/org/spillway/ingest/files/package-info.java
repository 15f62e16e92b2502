/** Reads users' files into protocols, events and estimates. Depends on trial and stats, and never on Kafka. */
@NullMarked
package org.spillway.ingest.files;

import org.jspecify.annotations.NullMarked;
