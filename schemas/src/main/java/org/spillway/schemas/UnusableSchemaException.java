package org.spillway.schemas;

/** A schema is not Avro, will not parse, or is past a limit. The message completes "the schema ...". */
public final class UnusableSchemaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableSchemaException(String message) {
        super(message);
    }
}
