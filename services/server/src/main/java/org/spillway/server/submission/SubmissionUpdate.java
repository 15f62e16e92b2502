package org.spillway.server.submission;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.Times;

/** News of one submission. */
public sealed interface SubmissionUpdate {
    /** The time of a fact that has none. It is earlier than any other, and events about it are stamped on receipt. */
    long UNDATED = Times.micros(Instant.parse("0001-01-01T00:00:00Z"));

    String id();

    /**
     * A version of it, with all the facts that it states.
     *
     * @param editedAt microseconds since 1970, if known
     * @param revision the mark of this version, if it was polled
     * @param problem what was left out of it, in words that blinded people may see
     * @param partial true if what it lacks has not been removed, so that its earlier facts and attributes stay
     */
    record Stated(
            String id,
            @Nullable Long editedAt,
            @Nullable String revision,
            List<Event> facts,
            @Nullable String problem,
            boolean partial)
            implements SubmissionUpdate {
        public Stated(
                String id,
                @Nullable Long editedAt,
                @Nullable String revision,
                List<Event> facts,
                @Nullable String problem) {
            this(id, editedAt, revision, facts, problem, false);
        }

        public Stated with(List<Event> others) {
            return new Stated(id, editedAt, revision, others, problem, partial);
        }

        /** The same, retracting nothing. Without its revision it is fetched again. */
        public Stated asPartial(boolean withRevision) {
            return new Stated(id, editedAt, withRevision ? revision : null, facts, problem, true);
        }

        /** Holds the facts to the checks that an upload's must pass. */
        public static Stated of(Submission submission, @Nullable String revision, @Nullable String problem) {
            String lines =
                    submission.facts().stream().map(SubmissionFacts::line).collect(Collectors.joining("\n"));
            return new Stated(
                    submission.id(),
                    submission.editedAt() == Submission.UNKNOWN ? null : submission.editedAt(),
                    revision,
                    EventReader.read(lines, "", ZoneOffset.UTC, () -> UNDATED),
                    problem,
                    submission.partial());
        }
    }

    /** A version that could not be read. The facts of the one before it stand. Blinded people see the reason. */
    record Refused(String id, @Nullable String revision, String reason) implements SubmissionUpdate {}

    /** The app no longer has it. */
    record Removed(String id) implements SubmissionUpdate {}
}
