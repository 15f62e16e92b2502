package org.spillway.topology.wire;

/** A later release wrote something that this one cannot read, and must not pass over.  */
public final class NewerFormatException extends StoredDataException {
    private static final long serialVersionUID = 1L;

    public NewerFormatException(String what, int format) {
        super(what + " has format " + format + ". It needs a newer Spillway.");
    }
}
