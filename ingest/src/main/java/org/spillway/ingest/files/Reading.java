package org.spillway.ingest.files;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;

/**
 * One outcome in a flat file.
 *
 * @param value NaN if it is missing
 */
record Reading(
        String visit,
        double value,
        @Nullable Double time,
        @Nullable Instant date) {
    /** As a message names it. */
    String text() {
        return (Double.isNaN(value) ? "missing" : Double.toString(value).replaceFirst("\\.0$", ""))
                + (time == null ? "" : " with the time " + NumberFormats.exact(time))
                + (date == null ? "" : " dated " + date);
    }
}
