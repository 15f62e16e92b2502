package org.spillway.server.access;

import java.util.Locale;

/** Something that a route needs of its caller. */
public enum Permission {
    /** Every valid token has it. For what holds no trial data. */
    SIGNED_IN("use the API"),
    SEND_EVENTS("send events"),
    READ_PROTOCOL("read protocols"),
    READ_OPEN("read the open view"),
    /** Anything that depends on arm. Each use is audited. */
    READ_CLOSED("read closed data"),
    TAKE_LOOK("take a look"),
    /** Its refusals quote the letter, which may show an arm. */
    RESEND_LETTERS("resend dead letters"),
    AMEND_PROTOCOL("set a protocol"),
    MANAGE_TOKENS("manage tokens"),
    READ_AUDIT("read the audit trail"),
    /** It shows the arm of the person who is randomized, and the processor audits each use. */
    RANDOMIZE("randomize"),
    /** Its answers and its refusals can depend on the arms. */
    RUN_MEETINGS("hold meetings, close a subgroup, or lock a trial");

    private final String action;

    Permission(String action) {
        this.action = action;
    }

    /** As {@code GET /me} lists it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Finishes the sentence "This role may". */
    public String action() {
        return action;
    }

    /** Whether using it shows results by arm. */
    public boolean unblinds() {
        return this == READ_CLOSED || this == TAKE_LOOK || this == RESEND_LETTERS || this == RUN_MEETINGS;
    }
}
