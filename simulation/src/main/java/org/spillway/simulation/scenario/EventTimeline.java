package org.spillway.simulation.scenario;

import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import org.spillway.trial.event.Event;

/** The recruits' events in time order. It holds only the outcomes that are still to come. */
final class EventTimeline implements Iterator<Event> {
    private record Due(Event event, long turn) {}

    private final PriorityQueue<Due> due = new PriorityQueue<>(
            Comparator.<Due>comparingLong(entry -> entry.event().recordedAt()).thenComparingLong(Due::turn));
    private final Iterator<SimulatedEgonetwork> recruits;
    private long lastEnrolment = Long.MIN_VALUE;
    private long turns;

    EventTimeline(Iterator<SimulatedEgonetwork> recruits) {
        this.recruits = recruits;
    }

    @Override
    public boolean hasNext() {
        return !due.isEmpty() || recruits.hasNext();
    }

    @Override
    public Event next() {
        while (recruits.hasNext() && (due.isEmpty() || due.element().event().recordedAt() > lastEnrolment)) {
            SimulatedEgonetwork recruit = recruits.next();
            lastEnrolment = recruit.enrolledAt();
            recruit.tell(event -> due.add(new Due(event, turns++)));
        }
        return due.remove().event();
    }
}
