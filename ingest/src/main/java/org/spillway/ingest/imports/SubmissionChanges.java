package org.spillway.ingest.imports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.spillway.trial.event.Event;

/**
 * The events that carry a trial from what submissions stated to what they state now. An event keeps the app's time
 * where that is sure to beat the statement it replaces, and otherwise has the time {@link Submission#UNKNOWN}.
 */
public final class SubmissionChanges {
    private SubmissionChanges() {}

    /** Every fact of an export, once, and then retractions of the facts that only the previous export had. */
    public static List<Event> replacing(List<Submission> previous, List<Submission> current) {
        Map<Event.Key, Event> had = standing(previous);
        Map<Event.Key, Event> has = standing(current);
        List<Event> events = new ArrayList<>();
        has.forEach((key, after) -> {
            Event before = had.get(key);
            events.add(
                    before == null || SubmissionFacts.agree(before, after)
                            ? after
                            : after.at(beating(before, after.recordedAt())));
        });
        Map<String, Submission> byId = new HashMap<>();
        current.forEach(submission -> byId.put(submission.id(), submission));
        for (Submission earlier : previous) {
            Submission now = byId.getOrDefault(earlier.id(), Submission.gone(earlier.id()));
            long time = timeOfEdit(earlier, now);
            for (Event fact : now.partial() ? List.<Event>of() : earlier.facts()) {
                Event.Key key = fact.key();
                Event before = has.containsKey(key) ? null : had.remove(key);
                if (before != null) {
                    events.add(before.retraction(beating(before, time)));
                }
            }
        }
        return events;
    }

    private static Map<Event.Key, Event> standing(List<Submission> submissions) {
        Map<Event.Key, Event> facts = new LinkedHashMap<>();
        for (Submission submission : submissions) {
            for (Event fact : submission.facts()) {
                facts.merge(fact.key(), fact, BinaryOperator.maxBy(SubmissionFacts.STANDING));
            }
        }
        return facts;
    }

    private static long timeOfEdit(Submission earlier, Submission now) {
        return later(earlier.editedAt(), now.editedAt());
    }

    private static long beating(Event before, long time) {
        return later(before.recordedAt(), time);
    }

    private static long later(long before, long time) {
        return before != Submission.UNKNOWN && time > before ? time : Submission.UNKNOWN;
    }
}
