package org.spillway.server.upload;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;

/** What some events would do to a trial's open counts. Nothing in it depends on an arm. */
public record UploadPreview(List<Change> counts, List<Change> findings) {
    private static final List<Count> COUNTS = List.of(
            Count.INDEXES,
            Count.ASSIGNED_INDEXES,
            Count.MEMBERS,
            Count.NOMINATIONS,
            Count.OUTCOMES,
            Count.UNUSED_OUTCOMES);

    /** Previewing a guess at someone's arm would move these, or not, and so tell the arm with no trace. */
    private static final Set<Finding> TELLING =
            Set.of(Finding.ARM_CHANGED, Finding.MEMBER_TREATED, Finding.CONFLICT, Finding.FUTURE_DATE);

    /** One number, before the events and after them. Only a finding has a meaning. */
    public record Change(String kind, @Nullable String meaning, long before, long after) {}

    /** Applies the events to the fold, which must be a copy of the trial. */
    public static UploadPreview of(Fold fold, List<Event> events) {
        fold.snapshot();
        Map<Enum<?>, Long> before = new HashMap<>();
        COUNTS.forEach(count -> before.put(count, fold.summary().count(count)));
        Stream.of(Finding.values())
                .forEach(finding -> before.put(finding, fold.summary().count(finding)));
        events.forEach(fold::apply);
        fold.settle();
        return new UploadPreview(
                COUNTS.stream()
                        .map(count -> new Change(
                                count.name().toLowerCase(Locale.ROOT),
                                null,
                                before.getOrDefault(count, 0L),
                                fold.summary().count(count)))
                        .toList(),
                Stream.of(Finding.values())
                        .filter(finding -> !TELLING.contains(finding))
                        .map(finding -> new Change(
                                finding.kind(),
                                finding.meaning(),
                                before.getOrDefault(finding, 0L),
                                fold.summary().count(finding)))
                        .filter(change -> change.before() > 0 || change.after() > 0)
                        .toList());
    }
}
