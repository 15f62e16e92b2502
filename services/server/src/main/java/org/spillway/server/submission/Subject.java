package org.spillway.server.submission;

import java.util.Map;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;

/** What a fact is about: the fields that identify it. Those that its type lacks are empty. */
record Subject(EventType type, String participant, String other, String visit) {
    static Subject of(Event event) {
        if (event instanceof Event.Enrollment e) {
            return new Subject(e.type(), e.participantId(), "", "");
        }
        if (event instanceof Event.Nomination e) {
            return new Subject(e.type(), e.egoId(), e.alterId(), "");
        }
        if (event instanceof Event.Assignment e) {
            return new Subject(e.type(), e.participantId(), "", "");
        }
        Event.Outcome e = (Event.Outcome) event;
        return new Subject(e.type(), e.participantId(), e.outcome(), e.visit());
    }

    Event retraction(long time) {
        return switch (type) {
            case ENROLLMENT -> new Event.Enrollment(participant, null, Map.of(), time);
            case NOMINATION -> new Event.Nomination(participant, other, true, time);
            case ASSIGNMENT -> new Event.Assignment(participant, null, null, time);
            case OUTCOME -> new Event.Outcome(participant, other, visit, null, time);
        };
    }

    /** What a statement says, whenever it was said. */
    static Event content(Event event) {
        return SubmissionFacts.at(event, 0);
    }
}
