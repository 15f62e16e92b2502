package org.spillway.stats.numeric;

/** A model that cannot be fitted as asked. The message says why, for the person who asked, and may hold their text. */
public final class EstimationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public EstimationException(String cause) {
        super(cause, null, false, false);
    }
}
