package org.spillway.services.api;

import org.spillway.trial.input.Spelling;

/** An answer other than success, and why. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static Refusal noSuchTrial(String trial) {
        return new Refusal(404, "There is no trial " + Spelling.quote(trial) + ". PUT its protocol to create it.");
    }

    int status() {
        return status;
    }
}
