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
        Stated earlier = facts.putIfAbsent(identity(fact), new Stated(fact, row));
        if (earlier == null || earlier.fact.equals(fact)) {
            return;
        }
        if (fact instanceof Event.Outcome outcome) {
            throw row.refuse(Spelling.quote(outcome.outcome()) + " has another value for this person and visit at "
                    + earlier.row.place() + ". Tell them apart in the mapping, with visit, visit_from or when.");
        }
        // An index who is also listed as a member stays an index.
        if (earlier.fact instanceof Event.Enrollment enrollment && enrollment.role() == Role.MEMBER) {
            throw row.refuse("this member is also at " + earlier.row.place() + ", with other attributes");
        }
    }

    List<Event> list() {
        return facts.values().stream().map(Stated::fact).toList();
    }

    private static Object identity(Event fact) {
        if (fact instanceof Event.Outcome outcome) {
            return List.of(outcome.participantId(), outcome.outcome(), outcome.visit());
        }
        return fact instanceof Event.Enrollment enrollment ? enrollment.participantId() : fact;
    }

    private record Stated(Event fact, AnswerRow row) {}
}
