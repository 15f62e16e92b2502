package org.spillway.trial.event;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** A statement of one fact, or its retraction. Of the statements about a fact, the latest stands. */
public sealed interface Event
        permits Event.Enrollment, Event.Nomination, Event.Assignment, Event.Outcome, Disposition, AdverseEvent {
    EventType type();

    /** Microseconds since 1970, UTC. */
    long recordedAt();

    boolean retracted();

    /** When it happened in the field, if that is known. It has no part in which statement stands. */
    @Nullable
    Instant occurredAt();

    /** The values of {@link EventType#ownFields}, in order. Each is text, a number, a truth value, a time, a map of text, a constant or null. */
    List<@Nullable Object> values();

    /** The same statement at another time. */
    Event at(long time);

    /** Withdraws the fact that this is about. */
    Event retraction(long time);

    void accept(Visitor visitor);

    /** Has a method for each type, so that a new type does not compile until every visitor handles it. */
    interface Visitor {
        void visit(Enrollment enrollment);

        void visit(Nomination nomination);

        void visit(Assignment assignment);

        void visit(Outcome outcome);

        void visit(Disposition disposition);

        void visit(AdverseEvent adverse);
    }

    /** The same for all statements of one fact, and for no other. */
    record Key(Event undatedRetraction) {
        /** As a sentence names it: the outcome "risk" at "6m" of "M17". */
        public String text() {
            Map<String, Object> fields = undatedRetraction.fields();
            List<String> people = undatedRetraction.participants().stream()
                    .map(Spelling::quote)
                    .toList();
            return "the " + undatedRetraction.type().noun()
                    + (fields.get("outcome") instanceof String name ? " " + Spelling.quote(name) : "")
                    + (fields.get("id") instanceof String id ? " " + Spelling.quote(id) : "")
                    + (fields.get("visit") instanceof String visit ? " at " + Spelling.quote(visit) : "") + " of "
                    + people.get(people.size() - 1) + (people.size() > 1 ? " by " + people.get(0) : "");
        }
    }

    /** The position of each fact's latest statement among some events, in order. */
    static SortedSet<Integer> latestOfEachFact(List<? extends Event> events) {
        Map<Key, Integer> latest = new HashMap<>();
        for (int i = 0; i < events.size(); i++) {
            latest.merge(
                    events.get(i).key(),
                    i,
                    (one, other) ->
                            events.get(other).recordedAt() < events.get(one).recordedAt() ? one : other);
        }
        return new TreeSet<>(latest.values());
    }

    default Key key() {
        return new Key(retraction(0));
    }

    /** Its own fields that have a value, in order, as every format writes them: with text for a constant. */
    default Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<@Nullable Object> values = values();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value != null) {
                fields.put(type().ownFields().get(i), value instanceof Enum<?> word ? Spelling.of(word) : value);
            }
        }
        return fields;
    }

    /** The ids of everyone whom it is about. */
    default List<String> participants() {
        Map<String, Object> fields = fields();
        return type().participantFields().stream()
                .map(field -> String.valueOf(fields.get(field)))
                .toList();
    }

    /** A person joined the trial. A null role retracts the enrolment. */
    record Enrollment(
            String participantId,
            @Nullable Role role,
            Map<String, String> attributes,
            @Nullable Instant occurredAt,
            long recordedAt)
            implements Event {
        public Enrollment(String participantId, @Nullable Role role, Map<String, String> attributes, long recordedAt) {
            this(participantId, role, attributes, null, recordedAt);
        }

        public Enrollment with(Map<String, String> others) {
            return new Enrollment(participantId, role, others, occurredAt, recordedAt);
        }

        /** With those attributes of an earlier statement in the same role that this one lacks, and that pass the test. */
        public Enrollment keeping(@Nullable Event earlier, Predicate<String> kept) {
            Map<String, String> all = new TreeMap<>(attributes);
            if (earlier instanceof Enrollment before && before.role == role) {
                before.attributes.forEach((name, value) -> {
                    if (kept.test(name) && all.size() < Limits.ATTRIBUTES) {
                        all.putIfAbsent(name, value);
                    }
                });
            }
            return with(all);
        }

        @Override
        public EventType type() {
            return EventType.ENROLLMENT;
        }

        @Override
        public boolean retracted() {
            return role == null;
        }

        @Override
        public List<@Nullable Object> values() {
            return Arrays.asList(participantId, role, attributes, occurredAt);
        }

        @Override
        public Event at(long time) {
            return new Enrollment(participantId, role, attributes, occurredAt, time);
        }

        @Override
        public Event retraction(long time) {
            return new Enrollment(participantId, null, Map.of(), time);
        }

        @Override
        public void accept(Visitor visitor) {
            visitor.visit(this);
        }
    }

    /** The ego named the alter. */
    record Nomination(
            String egoId,
            String alterId,
            boolean retracted,
            @Nullable Instant occurredAt,
            long recordedAt) implements Event {
        public Nomination(String egoId, String alterId, boolean retracted, long recordedAt) {
            this(egoId, alterId, retracted, null, recordedAt);
        }

        @Override
        public EventType type() {
            return EventType.NOMINATION;
        }

        @Override
        public List<@Nullable Object> values() {
            return Arrays.asList(egoId, alterId, occurredAt);
        }

        @Override
        public Event at(long time) {
            return new Nomination(egoId, alterId, retracted, occurredAt, time);
        }

        @Override
        public Event retraction(long time) {
            return new Nomination(egoId, alterId, true, time);
        }

        @Override
        public void accept(Visitor visitor) {
            visitor.visit(this);
        }
    }

    /** A person was put in an arm. A null arm retracts the assignment. */
    record Assignment(
            String participantId,
            @Nullable Arm arm,
            @Nullable Double dose,
            @Nullable Instant occurredAt,
            long recordedAt)
            implements Event {
        public Assignment(String participantId, @Nullable Arm arm, @Nullable Double dose, long recordedAt) {
            this(participantId, arm, dose, null, recordedAt);
        }

        @Override
        public EventType type() {
            return EventType.ASSIGNMENT;
        }

        @Override
        public boolean retracted() {
            return arm == null;
        }

        @Override
        public List<@Nullable Object> values() {
            return Arrays.asList(participantId, arm, dose, occurredAt);
        }

        @Override
        public Event at(long time) {
            return new Assignment(participantId, arm, dose, occurredAt, time);
        }

        @Override
        public Event retraction(long time) {
            return new Assignment(participantId, null, null, time);
        }

        @Override
        public void accept(Visitor visitor) {
            visitor.visit(this);
        }
    }

    /**
     * A measurement. The visit is empty if there is none, and a null value retracts the measurement.
     *
     * @param time the exposure of a count, or a time at risk
     */
    record Outcome(
            String participantId,
            String outcome,
            String visit,
            @Nullable Double value,
            @Nullable Double time,
            @Nullable Instant occurredAt,
            long recordedAt)
            implements Event {
        public Outcome(String participantId, String outcome, String visit, @Nullable Double value, long recordedAt) {
            this(participantId, outcome, visit, value, null, null, recordedAt);
        }

        @Override
        public EventType type() {
            return EventType.OUTCOME;
        }

        @Override
        public boolean retracted() {
            return value == null;
        }

        @Override
        public List<@Nullable Object> values() {
            return Arrays.asList(participantId, outcome, visit.isEmpty() ? null : visit, value, time, occurredAt);
        }

        @Override
        public Event at(long when) {
            return new Outcome(participantId, outcome, visit, value, time, occurredAt, when);
        }

        @Override
        public Event retraction(long when) {
            return new Outcome(participantId, outcome, visit, null, when);
        }

        @Override
        public void accept(Visitor visitor) {
            visitor.visit(this);
        }
    }
}
