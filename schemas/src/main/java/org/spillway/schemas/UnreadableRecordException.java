package org.spillway.schemas;

/** A record can never be read. The message gives the cause in plain words, and quotes none of the record's data. */
public final class UnreadableRecordException extends Exception {
    private static final long serialVersionUID = 1L;

    public UnreadableRecordException(String message) {
        super(message);
    }
}
