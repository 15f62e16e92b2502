package org.spillway.trial.fold;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;

/** Reads the people in a fold's memory one by one, for what the totals cannot tell. */
public final class ParticipantReader {
    private final MemoryStore store;

    /** The attributes ever stated for each person. Most people share one set. */
    private final Map<String, Set<String>> stated = new HashMap<>();

    private final Map<Set<String>, Set<String>> shared = new HashMap<>();

    public ParticipantReader(MemoryStore store) {
        this.store = store;
    }

    /** To be told of every event that the fold takes. */
    public void notice(Event event) {
        if (event instanceof Event.Enrollment enrollment
                && !enrollment.attributes().isEmpty()) {
            Set<String> names = new HashSet<>(enrollment.attributes().keySet());
            names.addAll(stated.getOrDefault(enrollment.participantId(), Set.of()));
            stated.put(enrollment.participantId(), shared.computeIfAbsent(names, same -> same));
        }
    }

    /** In no particular order. */
    public List<Person> all() {
        return store.participantsAfter("").stream().map(this::person).toList();
    }

    /** As {@link MemoryStore#forgetPeople}. */
    public void forget() {
        store.forgetPeople();
        stated.clear();
    }

    private Person person(String id) {
        return new Person(store.participant(id));
    }

    /** The standing facts about one person, judged by the fold's own rules. */
    public final class Person {
        private final Participant facts;

        private Person(Participant facts) {
            this.facts = facts;
        }

        public String id() {
            return facts.id;
        }

        public boolean isIndex() {
            return facts.isIndex();
        }

        public boolean isAssignedAsIndex() {
            return facts.isAssignedAsIndex();
        }

        public @Nullable Arm arm() {
            return facts.arm();
        }

        public @Nullable String attribute(String name) {
            return facts.attribute(name);
        }

        public Map<String, String> attributes() {
            Map<String, String> attributes = new HashMap<>();
            for (String name : stated.getOrDefault(facts.id, Set.of())) {
                String value = facts.attribute(name);
                if (value != null) {
                    attributes.put(name, value);
                }
            }
            return attributes;
        }

        /** The ids of the other indexes who name this person, in order. */
        public List<String> namedBy() {
            return Arrays.stream(facts.nominations)
                    .filter(named -> named.stands() && named.byIndex && !named.ego.equals(facts.id))
                    .map(named -> named.ego)
                    .toList();
        }

        /** Null if this person is no egonetwork's member. */
        public @Nullable Person firstIndex() {
            String index = facts.firstIndex();
            return index == null ? null : person(index);
        }

        /** How many others this person names. */
        public int nominations() {
            return store.egonetwork(facts.id).nominations;
        }

        public boolean namesTooMany() {
            return store.egonetwork(facts.id).isTooLarge();
        }

        /** Why this person's own outcomes are not in the analysis, or null if they are. */
        public @Nullable Exclusion exclusion(Analysis analysis) {
            return Subjects.under(store.protocol()).exclusion(facts, analysis);
        }

        /** The same for what an index supplies to their whole egonetwork. */
        public @Nullable Exclusion exclusionOfEgonetwork(Analysis analysis) {
            return Subjects.exclusionOfEgonetwork(facts, analysis);
        }

        /** NaN if they lack it. */
        public double value(Covariate covariate) {
            return facts.value(covariate);
        }
    }
}
