package org.spillway.simulation.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

/**
 * One index, with all that the trial will ever learn of their egonetwork. Times are microseconds since 1970.
 *
 * @param borrowed members of the index before, whom this one names too
 */
record SimulatedEgonetwork(
        Person index, String subgroup, Arm arm, long enrolledAt, List<Person> members, List<Person> borrowed) {
    /** The outcome is null if it is never measured. */
    record Person(String id, @Nullable Double outcome, long measuredAt) {}

    /** Everyone whom the index names. */
    Stream<Person> named() {
        return Stream.concat(members.stream(), borrowed.stream());
    }

    void tell(Consumer<Event> events) {
        events.accept(new Event.Enrollment(index.id(), Role.INDEX, Map.of(Scenario.SUBGROUP, subgroup), enrolledAt));
        named().forEach(member -> events.accept(new Event.Nomination(index.id(), member.id(), false, enrolledAt)));
        events.accept(new Event.Assignment(index.id(), arm, null, enrolledAt));
        measure(index, events);
        members.forEach(member -> measure(member, events));
    }

    private static void measure(Person person, Consumer<Event> events) {
        if (person.outcome() != null) {
            events.accept(new Event.Outcome(person.id(), Scenario.OUTCOME, "", person.outcome(), person.measuredAt()));
        }
    }
}
