/**
 * Remembers what each submission of a field app states, and turns its next version into corrections and retractions.
 * Depends on the Kafka plumbing and on the importers' submissions, and knows no app.
 */
@NullMarked
package org.spillway.server.submission;

import org.jspecify.annotations.NullMarked;
