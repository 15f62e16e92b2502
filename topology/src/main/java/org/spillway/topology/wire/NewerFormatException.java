package org.spillway.topology.wire;

/** A later release wrote something that this one cannot read, and must not pass over. The message is for the user. */
public final class NewerFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public NewerFormatException(String what, int format) {
        super(what + " has format " + format + ". It needs a newer Spillway.");
    }
}
