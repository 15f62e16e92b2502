package org.spillway.ingest.imports.convert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Spelling;

/** The facts of one interview, each once. */
final class InterviewFacts {
    private final long time;
    private final Map<Object, Stated> facts = new LinkedHashMap<>();

    InterviewFacts(long time) {
        this.time = time;
    }

    long time() {
        return time;
    }

    void add(Event fact, AnswerRow row) {
        // Two statements of an arm both go on to the fold, which finds the conflict.
        Stated earlier = facts.putIfAbsent(fact.type().showsArm() ? fact : fact.key(), new Stated(fact, row));
        if (earlier == null || earlier.fact.equals(fact)) {
            return;
        }
        if (fact instanceof Event.Outcome outcome) {
            throw row.refuse(Spelling.quote(outcome.outcome()) + " has another value for this person and visit at "
                    + earlier.row.place() + ". Tell them apart in the mapping, with visit, visit_from or when.");
        }
        // An index who is also listed as a member stays an index.
        if (!(earlier.fact instanceof Event.Enrollment enrollment && enrollment.role() == Role.INDEX)) {
            throw row.refuse(
                    fact instanceof Event.Enrollment
                            ? "this member is also at " + earlier.row.place() + ", with other attributes"
                            : "this " + fact.type().noun() + " is stated in another way at " + earlier.row.place());
        }
    }

    List<Event> list() {
        return facts.values().stream().map(Stated::fact).toList();
    }

    private record Stated(Event fact, AnswerRow row) {}
}
