package org.spillway.trial.fold;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.rows.FollowUpRow;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.MemberRow;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.rows.Rows;
import org.spillway.trial.rows.Subject;

/** The rows of a trial's people, kept in step with their facts. It lives in memory alone, and is never stored. */
final class RowTable {
    private final List<Analysis> analyses;
    private final boolean[] fromRows;
    private final Subjects subjects;
    private final Map<String, IndexRow> indexes = new HashMap<>();
    private final Map<String, MemberRow> members = new HashMap<>();
    private final Set<String> tooLarge = new HashSet<>();
    private final Map<String, FollowUpRow> people = new HashMap<>();

    /** Null if retention and safety need no rows. */
    final @Nullable FollowUpRows followUp;

    /** The last participant who has been read from the store, empty at the start, and null once the table is whole. */
    @Nullable
    String loadedTo;

    RowTable(List<Analysis> analyses, Subjects subjects, @Nullable FollowUpRows followUp, @Nullable String loadedTo) {
        this.followUp = followUp;
        this.subjects = subjects;
        this.analyses = analyses;
        this.loadedTo = loadedTo;
        fromRows = RowAnalyses.of(analyses);
    }

    void put(Participant person) {
        if (followUp != null) {
            people.put(person.id, followUp.of(person));
        }
        if (RowAnalyses.any(fromRows)) {
            putForAnalyses(person);
        }
    }

    private void putForAnalyses(Participant person) {
        Arm arm = person.isIndex() ? person.arm() : null;
        if (arm == null) {
            indexes.remove(person.id);
        } else {
            IndexRow.@Nullable Part[] parts = new IndexRow.Part[analyses.size()];
            for (int a = 0; a < parts.length; a++) {
                parts[a] = fromRows[a] ? subjects.part(person, analyses.get(a)) : null;
            }
            indexes.put(person.id, new IndexRow(person.id, arm, parts));
        }
        String index = person.firstIndex();
        if (index == null) {
            members.remove(person.id);
        } else {
            @Nullable Subject[] own = new Subject[analyses.size()];
            for (int a = 0; a < own.length; a++) {
                own[a] = fromRows[a] ? subjects.of(person, analyses.get(a)) : null;
            }
            members.put(person.id, new MemberRow(person.id, index, person.namingIndexes() > 1, own));
        }
    }

    void put(Egonetwork egonetwork) {
        if (egonetwork.isTooLarge()) {
            tooLarge.add(egonetwork.id);
        } else {
            tooLarge.remove(egonetwork.id);
        }
    }

    /** It copies only references. */
    Rows rows() {
        return new Rows(
                indexes.values().stream()
                        .filter(index -> !tooLarge.contains(index.id()))
                        .toArray(IndexRow[]::new),
                members.values().toArray(MemberRow[]::new),
                List.copyOf(people.values()));
    }
}
