package org.spillway.server.api;

import java.util.Set;
import org.spillway.trial.input.Spelling;

/** An answer other than success, and why. */
final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    ApiException(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static ApiException noSuchTrial(String trial) {
        return new ApiException(404, "There is no trial " + Spelling.quote(trial) + ". PUT its protocol to create it.");
    }

    /** Names the roles that would have served the request. */
    static ApiException misdirected(Set<ServiceRole> needed, Set<ServiceRole> running) {
        return new ApiException(
                421,
                "This needs the role " + String.join(" or ", ServiceRole.words(needed))
                        + ", and this process runs only " + String.join(", ", ServiceRole.words(running))
                        + ". Send it to one whose --roles has that.");
    }

    int status() {
        return status;
    }

    static ApiException noProtocol(String trial) {
        return new ApiException(404, "The trial " + Spelling.quote(trial) + " has no protocol yet. PUT one.");
    }
}
