package org.spillway.server.submission;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.server.monitor.Overruled;

/**
 * What some submissions did to a trial, or would do. Nothing in it depends on an arm: a sender who could learn whether
 * an assignment differs from the one that stands could learn every arm by trying.
 *
 * @param facts by type, as enrollments, nominations, assignments and outcomes
 * @param source under which they are kept
 * @param overruled null unless it is known which statements are
 * @param retractionsToConfirm in a dry run, the retractions if they are more than are taken unconfirmed, and otherwise 0
 */
public record SubmissionResult(
        Counts submissions,
        Map<String, OfType> facts,
        String source,
        @Nullable List<Overruled> overruled,
        long retractionsToConfirm) {
    public static final SubmissionResult NONE =
            new SubmissionResult(new Counts(0, 0, 0, 0, 0), Map.of(), "", List.of(), 0);

    SubmissionResult with(@Nullable List<Overruled> lost, long toConfirm) {
        return new SubmissionResult(submissions, facts, source, lost, toConfirm);
    }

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
        return new SubmissionResult(
                submissions.plus(more.submissions),
                all,
                more.source,
                overruled == null || more.overruled == null
                        ? null
                        : Stream.concat(overruled.stream(), more.overruled.stream())
                                .toList(),
                retractionsToConfirm + more.retractionsToConfirm);
    }
}
