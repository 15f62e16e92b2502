package org.spillway.topology.wire;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.AuditEntry;

/**
 * What the audit trail records. The API records who asked for a look or sent a protocol. The stream records each look
 * and amendment that came of it, or of anything else, in the transaction that publishes it.
 */
public enum AuditAction {
    READ_CLOSED,
    REFUSED,
    REQUEST_LOOK,
    LOOK_TAKEN,
    LOOK_REFUSED,
    RESEND_LETTER,
    SUBMIT_PROTOCOL,
    PROTOCOL_CHANGED,
    CREATE_TOKEN,
    REVOKE_TOKEN,
    RESTORE,
    REBUILD,
    /** Damaged files were replaced, with nothing lost. */
    MEND,
    /** The same, giving up records that could not be read or derived. */
    SALVAGE,
    ERASE;

    public record Actor(String name, String id, String role) {
        public static final Actor SPILLWAY = new Actor("spillway", "spillway", "system");
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public AuditEntry byStream(String trial, Instant time, String detail) {
        return by(Actor.SPILLWAY, trial, time, detail);
    }

    public AuditEntry by(Actor actor, @Nullable String trial, Instant time, String detail) {
        return new AuditEntry(time, actor.name(), actor.id(), actor.role(), word(), trial, detail);
    }

    /** For a command that works on Kafka itself. The name is the system's for its user, which nothing vouches for. */
    public AuditEntry byOperator(@Nullable String trial, Instant time, String detail) {
        return by(new Actor(System.getProperty("user.name", "unknown"), "operator", "operator"), trial, time, detail);
    }
}
