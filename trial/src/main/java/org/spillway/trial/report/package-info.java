/**
 * The open and closed reports as records. Their components, in snake case, are the fields of the JSON and Avro forms. A
 * number that is infinite or undefined is null. Depends on {@code version}.
 */
@NullMarked
package org.spillway.trial.report;

import org.jspecify.annotations.NullMarked;
