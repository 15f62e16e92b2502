package org.spillway.server.submission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;

/**
 * What some arrivals call for, to be written in this order: the doubts, the events, and then the memories. Wherever
 * that is cut short, the next arrival of the same submissions puts the trial right, even if they have changed again.
 */
final class Plan {
    final List<Memory> doubts = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final List<Memory> memories = new ArrayList<>();

    private final Memories known;
    private final Map<Memory.Key, Memory> recalled = new HashMap<>();
    private final Map<Memory.Key, Memory> next = new LinkedHashMap<>();
    private final Map<Subject, Dispute> disputes = new LinkedHashMap<>();
    private Uptake.Counts counts = Uptake.NONE.submissions();

    /** Of several arrivals of one submission, each is weighed against the one before it. */
    Plan(Memories known, String source, List<? extends Arrival> arrivals, Precedence precedence, long now) {
        this.known = known;
        arrivals.forEach(arrival -> weigh(new Memory.Key(source, arrival.id()), arrival, precedence));
        Map<Memory.Key, Set<Subject>> touched = new LinkedHashMap<>();
        next.forEach((key, memory) -> touched.put(key, touched(before(key), memory)));
        touched.values()
                .forEach(subjects -> subjects.forEach(subject -> disputes.computeIfAbsent(subject, Dispute::new)));
        hear();
        Map<Subject, Long> clocks = new HashMap<>();
        disputes.forEach((subject, dispute) -> {
            List<Event> own = dispute.events(now);
            events.addAll(own);
            clocks.put(subject, dispute.clockAfter(own));
        });
        touched.forEach((key, subjects) -> remember(before(key), requireNonNull(next.get(key)), subjects, clocks));
    }

    private Memory before(Memory.Key key) {
        return recalled.computeIfAbsent(key, known::get);
    }

    private void weigh(Memory.Key key, Arrival arrival, Precedence precedence) {
        Memory before = next.getOrDefault(key, before(key));
        Memory after = before.after(arrival);
        boolean older = before.editedAt() != null && after.editedAt() != null && after.editedAt() < before.editedAt();
        if (precedence == Precedence.ONLY_IF_NEW ? !before.isBlank() : precedence == Precedence.UNLESS_OLDER && older) {
            counts = counts.plus(new Uptake.Counts(0, 0, 0, 1, 0));
            return;
        }
        next.put(key, after);
        if (after.removed()) {
            counts = counts.plus(new Uptake.Counts(0, 0, 0, 0, 1));
        } else if (!after.isBlank() && (before.isBlank() || before.removed())) {
            counts = counts.plus(new Uptake.Counts(1, 0, 0, 0, 0));
        } else {
            boolean same = blinded(before).equals(blinded(after));
            counts = counts.plus(new Uptake.Counts(0, same ? 0 : 1, same ? 1 : 0, 0, 0));
        }
    }

    private static Set<Event> blinded(Memory memory) {
        return memory.facts().stream()
                .map(fact -> fact instanceof Event.Assignment ? Subject.of(fact).retraction(0) : Subject.content(fact))
                .collect(Collectors.toSet());
    }

    private static Set<Subject> touched(Memory before, Memory after) {
        Set<Event> was = Set.copyOf(before.facts());
        Set<Event> is = Set.copyOf(after.facts());
        Set<Subject> touched = new LinkedHashSet<>(before.unsure().keySet());
        Stream.concat(after.facts().stream(), before.facts().stream())
                .filter(fact -> was.contains(fact) != is.contains(fact))
                .forEach(fact -> touched.add(Subject.of(fact)));
        return touched;
    }

    /** Each submission that has a say in any dispute is gone through once. */
    private void hear() {
        Set<Memory.Key> keys = new LinkedHashSet<>(next.keySet());
        disputes.keySet().forEach(subject -> keys.addAll(known.holders(subject)));
        for (Memory.Key key : keys) {
            Memory before = before(key);
            Map<Subject, List<Event>> said = bySubject(before);
            for (Subject subject : before.subjects()) {
                Dispute dispute = disputes.get(subject);
                if (dispute != null) {
                    dispute.hearBefore(before, said.getOrDefault(subject, List.of()));
                }
            }
            bySubject(next.getOrDefault(key, before)).forEach((subject, statements) -> {
                Dispute dispute = disputes.get(subject);
                if (dispute != null) {
                    dispute.hearAfter(statements);
                }
            });
        }
    }

    private static Map<Subject, List<Event>> bySubject(Memory memory) {
        return memory.facts().stream().collect(Collectors.groupingBy(Subject::of));
    }

    private void remember(Memory before, Memory after, Set<Subject> touched, Map<Subject, Long> clocks) {
        Map<Subject, Long> times = new HashMap<>();
        touched.forEach(subject -> times.put(subject, requireNonNull(clocks.get(subject))));
        if (!times.isEmpty()) {
            doubts.add(before.doubting(times));
        }
        // A statement that was sent with its own time is its own clock.
        after.facts().forEach(fact -> times.remove(Subject.of(fact), fact.recordedAt()));
        Memory settled = after.settled(times);
        if (!settled.equals(before)) {
            memories.add(settled);
        }
    }

    Uptake uptake() {
        Map<String, Uptake.OfType> facts = new LinkedHashMap<>();
        for (EventType type : EventType.values()) {
            facts.put(
                    type.plural(),
                    new Uptake.OfType(
                            count(type, Dispute::isAdded),
                            type == EventType.ASSIGNMENT ? null : count(type, Dispute::isChanged),
                            count(type, Dispute::isRetracted)));
        }
        return new Uptake(counts, facts);
    }

    private long count(EventType type, Predicate<Dispute> test) {
        return disputes.entrySet().stream()
                .filter(entry -> entry.getKey().type() == type && test.test(entry.getValue()))
                .count();
    }
}
