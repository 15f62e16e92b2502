package org.spillway.server.access;

/** A caller is unknown, or may not do what they asked. The message never holds a token. */
public final class AccessException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean known;

    private AccessException(boolean known, String detail) {
        super(detail, null, false, false);
        this.known = known;
    }

    public static AccessException unknown(String detail) {
        return new AccessException(false, detail);
    }

    public static AccessException forbidden(String detail) {
        return new AccessException(true, detail);
    }

    /** True if the token was good, so that showing it again will not help. */
    public boolean callerIsKnown() {
        return known;
    }
}
