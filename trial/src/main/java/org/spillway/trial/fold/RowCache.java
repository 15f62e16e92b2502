package org.spillway.trial.fold;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.rows.Rows;

/** Holds a trial's rows while they are of use, and reads them from the store again once memory has been needed. */
final class RowCache {
    private final List<Analysis> analyses;
    private final boolean forAnalyses;
    private final @Nullable FollowUpRows followUp;
    private final Subjects subjects;
    private SoftReference<@Nullable RowTable> table = new SoftReference<>(null);

    /** Keeps the table from being collected. */
    private @Nullable RowTable held;

    RowCache(@Nullable Protocol protocol) {
        analyses = protocol == null ? List.of() : protocol.analyses();
        subjects = Subjects.under(protocol);
        forAnalyses = RowAnalyses.any(RowAnalyses.of(analyses));
        followUp = protocol == null ? null : new FollowUpRows(protocol, subjects);
    }

    /** Null while the trial has nothing for retention or safety to count. */
    private @Nullable FollowUpRows followUp(FoldSummary summary) {
        return followUp != null
                        && (!followUp.protocol().design().visits().isEmpty()
                                || summary.count(Count.DISPOSITIONS) + summary.count(Count.ADVERSE_EVENTS) > 0)
                ? followUp
                : null;
    }

    /** For a fold that is about to go through every participant. */
    void startEmpty(FoldSummary summary) {
        if (forAnalyses || followUp(summary) != null) {
            hold(new RowTable(analyses, subjects, followUp(summary), null));
        }
    }

    private RowTable hold(RowTable fresh) {
        held = fresh;
        table = new SoftReference<>(fresh);
        return fresh;
    }

    /** Null if there is none to keep in step. */
    @Nullable
    RowTable table() {
        held = table.get();
        return held;
    }

    void release() {
        held = null;
    }

    /** Reads some more people if any are lacking, and says whether the rows are whole. The fold must be settled. */
    boolean load(TrialStore store, FoldSummary summary) {
        FollowUpRows wanted = followUp(summary);
        RowTable rows = table();
        if (!forAnalyses && wanted == null) {
            table.clear();
            held = null;
            return true;
        }
        if (rows == null || !Objects.equals(rows.followUp, wanted)) {
            rows = hold(new RowTable(analyses, subjects, wanted, ""));
        }
        if (rows.loadedTo != null) {
            List<String> ids = store.participantsAfter(rows.loadedTo);
            for (String id : ids) {
                Participant person = store.peekParticipant(id);
                rows.put(person);
                if (person.isIndex()) {
                    rows.put(store.peekEgonetwork(id));
                }
            }
            rows.loadedTo = ids.isEmpty() ? null : ids.get(ids.size() - 1);
        }
        return rows.loadedTo == null;
    }

    /** Once they are whole. */
    Rows rows() {
        return held == null ? Rows.NONE : held.rows();
    }
}
