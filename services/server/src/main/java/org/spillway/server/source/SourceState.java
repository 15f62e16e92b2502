package org.spillway.server.source;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How the polling of a source stands, as its topic holds it.
 *
 * @param cursor every change made before this time has been taken
 */
public record SourceState(
        @Nullable String cursor,
        @Nullable String lastSuccess,
        @Nullable String lastError,
        @Nullable String lastErrorAt,
        boolean failing) {
    static final SourceState NEW = new SourceState(null, null, null, null, false);

    SourceState reached(Instant time) {
        return new SourceState(time.toString(), lastSuccess, lastError, lastErrorAt, failing);
    }

    SourceState succeeded(Instant now) {
        return new SourceState(cursor, text(now), lastError, lastErrorAt, false);
    }

    SourceState failed(String error, Instant now) {
        return new SourceState(cursor, lastSuccess, error, text(now), true);
    }

    private static String text(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
