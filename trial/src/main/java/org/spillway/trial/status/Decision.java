package org.spillway.trial.status;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;

/**
 * Something that a person decided of a trial. It goes through the ledger, so that it has a place among the events.
 *
 * @param id names its receipt
 * @param kind the code of a {@link Kind}
 * @param analysis whose subgroup is meant, if one is
 */
public record Decision(
        String trialId,
        String id,
        String kind,
        String reason,
        @Nullable String analysis,
        @Nullable String subgroup,
        String actor,
        String actorId,
        String actorRole) {
    /** What can be decided. */
    public enum Kind {
        LOCK,
        UNLOCK,
        CLOSE_SUBGROUP,
        REOPEN_SUBGROUP;

        public static Kind of(String code) {
            return Spelling.choice("kind", code, Kind.class, Spelling::code);
        }
    }

    public Kind what() {
        return Kind.of(kind);
    }
}
