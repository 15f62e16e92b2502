package org.spillway.server.submission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
final class SubmissionWrites {
    final List<StoredSubmission> doubts = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final List<StoredSubmission> memories = new ArrayList<>();

    private final StoredSubmissions known;
    private final LooseFacts adopted;
    final String source;
    private final Map<StoredSubmission.Key, StoredSubmission> recalled = new HashMap<>();
    private final Map<StoredSubmission.Key, StoredSubmission> next = new LinkedHashMap<>();
    private final Map<Event.Key, FactReconciler> reconcilers = new LinkedHashMap<>();
    private SubmissionResult.Counts counts = SubmissionResult.NONE.submissions();

    /** Of several arrivals of one submission, each is weighed against the one before it. */
    SubmissionWrites(
            StoredSubmissions known,
            String source,
            List<? extends SubmissionUpdate> arrivals,
            ReplacementRule precedence,
            long now) {
        this(known, source, arrivals, precedence, Map.of(), now);
    }

    /** The same, given the latest statement in the ledger of each fact that the arrivals state. */
    SubmissionWrites(
            StoredSubmissions known,
            String source,
            List<? extends SubmissionUpdate> arrivals,
            ReplacementRule precedence,
            Map<Event.Key, Event> standing,
            long now) {
        this.known = known;
        this.source = source;
        adopted = new LooseFacts(known, this::before, standing);
        doubts.addAll(adopted.memories());
        adopted.memories().forEach(memory -> recalled.put(memory.key(), memory));
        arrivals.forEach(arrival ->
                weigh(new StoredSubmission.Key(source, arrival.id()), adopted.dating(arrival, now), precedence));
        Map<StoredSubmission.Key, Set<Event.Key>> touched = new LinkedHashMap<>();
        next.forEach((key, memory) -> touched.put(key, touched(before(key), memory)));
        touched.values()
                .forEach(subjects ->
                        subjects.forEach(subject -> reconcilers.computeIfAbsent(subject, FactReconciler::new)));
        hear();
        standing.forEach((subject, last) ->
                Optional.ofNullable(reconcilers.get(subject)).ifPresent(reconciler -> reconciler.hearStanding(last)));
        Map<Event.Key, Long> clocks = new HashMap<>();
        reconcilers.forEach((subject, reconciler) -> {
            List<Event> own = reconciler.events(now);
            events.addAll(own);
            clocks.put(subject, reconciler.clockAfter(own));
        });
        touched.forEach((key, subjects) -> remember(before(key), requireNonNull(next.get(key)), subjects, clocks));
    }

    StoredSubmission before(StoredSubmission.Key key) {
        return recalled.computeIfAbsent(key, known::get);
    }

    private void weigh(StoredSubmission.Key key, SubmissionUpdate arrival, ReplacementRule precedence) {
        StoredSubmission before = next.getOrDefault(key, before(key));
        StoredSubmission after = before.after(arrival, precedence == ReplacementRule.AS_DATED);
        boolean older = before.editedAt() != null && after.editedAt() != null && after.editedAt() < before.editedAt();
        if (precedence == ReplacementRule.ONLY_IF_NEW
                ? !before.isBlank()
                : precedence == ReplacementRule.UNLESS_OLDER && older) {
            counts = counts.plus(new SubmissionResult.Counts(0, 0, 0, 1, 0));
            return;
        }
        next.put(key, after);
        if (after.removed()) {
            counts = counts.plus(new SubmissionResult.Counts(0, 0, 0, 0, 1));
        } else if (!after.isBlank() && (before.isBlank() || before.removed())) {
            counts = counts.plus(new SubmissionResult.Counts(1, 0, 0, 0, 0));
        } else {
            boolean same = blinded(before).equals(blinded(after));
            counts = counts.plus(new SubmissionResult.Counts(0, same ? 0 : 1, same ? 1 : 0, 0, 0));
        }
    }

    private static Set<Event> blinded(StoredSubmission memory) {
        return memory.facts().stream()
                .map(fact -> fact.type().showsArm() ? fact.retraction(0) : fact.at(0))
                .collect(Collectors.toSet());
    }

    private static Set<Event.Key> touched(StoredSubmission before, StoredSubmission after) {
        Set<Event> was = Set.copyOf(before.facts());
        Set<Event> is = Set.copyOf(after.facts());
        Set<Event.Key> touched = new LinkedHashSet<>(before.unsure().keySet());
        Stream.concat(after.facts().stream(), before.facts().stream())
                .filter(fact -> was.contains(fact) != is.contains(fact))
                .forEach(fact -> touched.add(fact.key()));
        return touched;
    }

    /** Each submission that has a say in any of these facts is gone through once. */
    private void hear() {
        Set<StoredSubmission.Key> keys = new LinkedHashSet<>(next.keySet());
        adopted.memories().forEach(memory -> keys.add(memory.key()));
        reconcilers.keySet().forEach(subject -> keys.addAll(known.holders(subject)));
        for (StoredSubmission.Key key : keys) {
            StoredSubmission before = before(key);
            Map<Event.Key, List<Event>> said = bySubject(before);
            for (Event.Key subject : before.subjects()) {
                FactReconciler reconciler = reconcilers.get(subject);
                if (reconciler != null) {
                    reconciler.hearBefore(before, said.getOrDefault(subject, List.of()));
                }
            }
            bySubject(next.getOrDefault(key, before)).forEach((subject, statements) -> {
                FactReconciler reconciler = reconcilers.get(subject);
                if (reconciler != null) {
                    reconciler.hearAfter(statements);
                }
            });
        }
    }

    private static Map<Event.Key, List<Event>> bySubject(StoredSubmission memory) {
        return memory.facts().stream().collect(Collectors.groupingBy(Event::key));
    }

    private void remember(
            StoredSubmission before, StoredSubmission after, Set<Event.Key> touched, Map<Event.Key, Long> clocks) {
        Map<Event.Key, Long> times = new HashMap<>();
        touched.forEach(subject -> times.put(subject, requireNonNull(clocks.get(subject))));
        if (!times.isEmpty()) {
            doubts.add(before.doubting(times));
        }
        // A statement that was sent with its own time is its own clock.
        after.facts().forEach(fact -> times.remove(fact.key(), fact.recordedAt()));
        StoredSubmission settled = after.settled(times);
        if (!settled.equals(before)) {
            memories.add(settled);
        }
    }

    long retractions() {
        return reconcilers.values().stream().filter(FactReconciler::isRetracted).count();
    }

    /** How many submissions stop stating a fact that is then retracted. */
    long retractingSubmissions() {
        return next.keySet().stream()
                .filter(key -> before(key).facts().stream()
                        .map(fact -> reconcilers.get(fact.key()))
                        .anyMatch(fact -> fact != null && fact.isRetracted()))
                .count();
    }

    /** Whether the sender may be told what became of its events about a fact. They are sent for an arm only if it differs. */
    boolean mayTellOf(Event.Key subject) {
        return !subject.undatedRetraction().type().showsArm()
                || !requireNonNull(reconcilers.get(subject)).isChanged();
    }

    FactChanges changes() {
        return new FactChanges(
                listed(FactReconciler::isAdded, true),
                listed(FactReconciler::isChanged, false),
                listed(FactReconciler::isRetracted, true));
    }

    private List<String> listed(Predicate<FactReconciler> test, boolean withArms) {
        return reconcilers.entrySet().stream()
                .filter(fact ->
                        (withArms || !fact.getKey().undatedRetraction().type().showsArm())
                                && test.test(fact.getValue()))
                .limit(FactChanges.MOST)
                .map(fact -> fact.getKey().text())
                .toList();
    }

    SubmissionResult result() {
        Map<String, SubmissionResult.OfType> facts = new LinkedHashMap<>();
        for (EventType type : EventType.values()) {
            facts.put(
                    type.plural(),
                    new SubmissionResult.OfType(
                            count(type, FactReconciler::isAdded),
                            type.showsArm() ? null : count(type, FactReconciler::isChanged),
                            count(type, FactReconciler::isRetracted)));
        }
        return new SubmissionResult(counts, facts, source, null, 0);
    }

    private long count(EventType type, Predicate<FactReconciler> test) {
        return reconcilers.entrySet().stream()
                .filter(entry -> entry.getKey().undatedRetraction().type() == type && test.test(entry.getValue()))
                .count();
    }
}
