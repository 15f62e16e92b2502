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

    SourceState succeeded() {
        return new SourceState(cursor, now(), lastError, lastErrorAt, false);
    }

    SourceState failed(String error) {
        return new SourceState(cursor, lastSuccess, error, now(), true);
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
