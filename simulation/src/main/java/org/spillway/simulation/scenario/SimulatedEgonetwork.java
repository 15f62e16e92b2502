package org.spillway.simulation.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;

/**
 * One index, with all that the trial will ever learn of their egonetwork. Times are microseconds since 1970.
 *
 * @param borrowed members of the index before, whom this one names too
 * @param dated whether the assignment says when it happened
 */
record SimulatedEgonetwork(
        Person index,
        String subgroup,
        Arm arm,
        long enrolledAt,
        List<Person> members,
        List<Person> borrowed,
        boolean dated) {
    /** With the outcomes that are ever measured. */
    record Person(String id, List<Event.Outcome> outcomes) {}

    /** Everyone whom the index names. */
    Stream<Person> named() {
        return Stream.concat(members.stream(), borrowed.stream());
    }

    void tell(Consumer<Event> events) {
        events.accept(new Event.Enrollment(index.id(), Role.INDEX, Map.of(Scenario.SUBGROUP, subgroup), enrolledAt));
        named().forEach(member -> events.accept(new Event.Nomination(index.id(), member.id(), false, enrolledAt)));
        events.accept(
                new Event.Assignment(index.id(), arm, null, dated ? Times.instant(enrolledAt) : null, enrolledAt));
        index.outcomes().forEach(events);
        members.forEach(member -> member.outcomes().forEach(events));
    }
}
