package org.spillway.server.submission;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What some submissions did to a trial, or would do. Nothing in it depends on an arm: a sender who could learn whether
 * an assignment differs from the one that stands could learn every arm by trying.
 *
 * @param facts by type, as enrollments, nominations, assignments and outcomes
 */
public record SubmissionResult(Counts submissions, Map<String, OfType> facts) {
    public static final SubmissionResult NONE = new SubmissionResult(new Counts(0, 0, 0, 0, 0), Map.of());

    /**
     * Submissions, by what became of them.
     *
     * @param unchanged apart, perhaps, from an arm or a dose
     * @param older than the version already taken, and so passed over
     */
    public record Counts(long added, long changed, long unchanged, long older, long removed) {
        Counts plus(Counts more) {
            return new Counts(
                    added + more.added,
                    changed + more.changed,
                    unchanged + more.unchanged,
                    older + more.older,
                    removed + more.removed);
        }
    }

    /** Facts of one type. The number changed is null for assignments. */
    public record OfType(long added, @Nullable Long changed, long retracted) {
        OfType plus(OfType more) {
            return new OfType(
                    added + more.added,
                    changed == null || more.changed == null ? null : changed + more.changed,
                    retracted + more.retracted);
        }
    }

    public SubmissionResult plus(SubmissionResult more) {
        Map<String, OfType> all = new LinkedHashMap<>(facts);
        more.facts.forEach((type, counts) -> all.merge(type, counts, OfType::plus));
        return new SubmissionResult(submissions.plus(more.submissions), all);
    }
}
