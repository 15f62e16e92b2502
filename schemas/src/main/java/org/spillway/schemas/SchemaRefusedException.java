package org.spillway.schemas;

/** The registry will not take a schema, for the reason in the message. Trying again will not help. */
public final class SchemaRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SchemaRefusedException(String message) {
        super(message);
    }
}
