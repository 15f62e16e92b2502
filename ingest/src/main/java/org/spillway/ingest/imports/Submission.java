package org.spillway.ingest.imports;

import java.util.List;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.trial.event.Event;

/**
 * The facts that one interview, record or filled form states. A rejected or deleted one states none.
 *
 * @param id the same after every edit, and hashed if the mapping hashes ids
 * @param editedAt microseconds since 1970 by the app's own clock, or {@link #UNKNOWN}
 * @param facts no retractions and no fact twice, each recorded at {@code editedAt}
 * @param partial true if a question of the mapping is absent, so that an earlier fact which it lacks was not removed
 */
public record Submission(String id, long editedAt, List<Event> facts, boolean partial) {
    /** The time of a submission or event that must be stamped on receipt. See {@link SubmissionFacts#stamped}. */
    public static final long UNKNOWN = Interview.UNDATED;

    public Submission {
        facts = List.copyOf(facts);
    }

    public Submission(String id, long editedAt, List<Event> facts) {
        this(id, editedAt, facts, false);
    }

    /** What is left of a submission that the app no longer has. */
    public static Submission gone(String id) {
        return new Submission(id, UNKNOWN, List.of());
    }
}
