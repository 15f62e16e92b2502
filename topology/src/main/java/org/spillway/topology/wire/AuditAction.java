package org.spillway.topology.wire;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.AuditEntry;
import org.spillway.trial.status.Decision;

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
    ERASE,
    /** A protocol came through Kafka while its trial was locked. */
    PROTOCOL_REFUSED,
    RANDOMIZE,
    RANDOMIZATION_REFUSED,
    /** Its detail is the hash of the list's seed. */
    START_RANDOMIZATION_LIST,
    HOLD_MEETING,
    RECORD_DECISION,
    LOCK,
    UNLOCK,
    CLOSE_SUBGROUP,
    REOPEN_SUBGROUP;

    public record Actor(String name, String id, String role) {
        public static final Actor SPILLWAY = new Actor("spillway", "spillway", "system");

        public boolean isOwner() {
            return role.equals("owner");
        }
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** For a decision that has taken effect. The reason for closing a subgroup may tell of the results, and is left out. */
    public static AuditEntry of(Decision decision, Instant time) {
        return valueOf(decision.what().name())
                .by(
                        new Actor(decision.actor(), decision.actorId(), decision.actorRole()),
                        decision.trialId(),
                        time,
                        decision.subgroup() == null ? decision.reason() : "of analysis " + decision.analysis());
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
