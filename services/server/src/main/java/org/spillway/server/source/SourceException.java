package org.spillway.server.source;

import java.time.Duration;

/** A failure to read an app, in words that anyone may see. It has no cause, since one might quote a secret. */
final class SourceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final Duration retryAfter;

    SourceException(String message) {
        this(message, 0, Duration.ZERO);
    }

    SourceException(String message, int status, Duration retryAfter) {
        super(message, null, false, false);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    static SourceException unexpected(String what) {
        return new SourceException("The app's answer is not " + what + ". Check the source's url.");
    }

    int status() {
        return status;
    }

    Duration retryAfter() {
        return retryAfter;
    }
}
