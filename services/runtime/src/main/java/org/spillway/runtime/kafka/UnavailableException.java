package org.spillway.runtime.kafka;

/** Something that the service needs is away for now. The same request may succeed later, and repeating it is safe. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message) {
        super(message);
    }

    public UnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
