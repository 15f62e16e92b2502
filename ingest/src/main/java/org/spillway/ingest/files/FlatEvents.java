package org.spillway.ingest.files;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Protocol;

/**
 * States a flat file's rows as events. They share one time, so that where they disagree no row wins by its place.
 * Nominations alone follow the rows, so that the earliest nomination is the first row.
 */
final class FlatEvents {
    private static final int EGONETWORKS_A_GROUP = 256;

    private final Map<String, IndexRows> indexes;
    private final boolean idsSpanTrial;
    private final List<String> attributes;
    private final String outcome;
    private final long time;
    private final EventSink sink;

    /** For each member whom several indexes may name, the earliest of their assignments. */
    private final Map<String, Instant> joined = new HashMap<>();

    FlatEvents(Map<String, IndexRows> indexes, FlatColumns columns, Protocol protocol, Instant now, EventSink sink) {
        this.indexes = indexes;
        this.sink = sink;
        idsSpanTrial = columns.alter() != null && columns.alterScope() != FlatColumns.AlterScope.EGO;
        attributes = columns.attributes(protocol);
        outcome = columns.analyses(protocol).get(0).outcome();
        time = Times.micros(now);
    }

    /** Lone egonetworks go first, in small groups. Holding every person to the end would take most of the time. */
    void state() {
        SharedIds shared = idsSpanTrial ? new SharedIds(indexes.values()) : null;
        List<IndexRows> linked = new ArrayList<>();
        int lone = 0;
        for (IndexRows index : indexes.values()) {
            if (shared != null && shared.mayBeLinked(index)) {
                linked.add(index);
            } else {
                state(index);
                if (++lone % EGONETWORKS_A_GROUP == 0) {
                    sink.closeGroup();
                }
            }
        }
        for (IndexRows index : linked) {
            Instant assigned = index.assigned;
            if (assigned != null) {
                index.members.forEach(member ->
                        joined.merge(member.id(), assigned, (one, other) -> one.isBefore(other) ? one : other));
            }
        }
        linked.forEach(this::state);
    }

    /** The date of an assignment is taken for that of all that was known by then, so that a cutoff keeps it. */
    private void state(IndexRows index) {
        enrol(index.id, Role.INDEX, index.attributes(attributes), index.covariates, index.assigned);
        if (index.arm != null) {
            sink.accept(new Event.Assignment(index.id, index.arm, null, index.assigned, time));
        }
        index.own.forEach(own -> measure(index.id, own.readings()));
        for (int i = 0; i < index.members.size(); i++) {
            IndexRows.Member member = index.members.get(i);
            String id = member.id();
            if (!idsSpanTrial) {
                id = MemberIds.within(index.id, id.isEmpty() ? Integer.toString(i + 1) : id, indexes.keySet());
            }
            sink.accept(new Event.Nomination(index.id, id, false, index.assigned, time + member.ordinal()));
            measure(id, member.readings());
            if (!member.covariates().isEmpty() && !indexes.containsKey(id)) {
                enrol(id, Role.MEMBER, new TreeMap<>(), member.covariates(), joined.getOrDefault(id, index.assigned));
            }
        }
    }

    /** A covariate joins the attributes, unless it is a measurement at a visit. */
    private void enrol(
            String id,
            Role role,
            Map<String, String> known,
            Map<Covariate, String> covariates,
            @Nullable Instant date) {
        covariates.forEach((source, cell) -> {
            if (source.visit() == null) {
                known.putIfAbsent(source.source(), cell);
            } else if (!Double.isNaN(source.value(cell))) {
                sink.accept(new Event.Outcome(
                        id, source.source(), source.visit(), source.value(cell) + 0.0, null, date, time));
            }
        });
        if (role == Role.INDEX || !known.isEmpty()) {
            sink.accept(new Event.Enrollment(id, role, known, date, time));
        }
    }

    private void measure(String id, List<Reading> readings) {
        for (Reading reading : readings) {
            if (!Double.isNaN(reading.value())) {
                sink.accept(new Event.Outcome(
                        id, outcome, reading.visit(), reading.value(), reading.time(), reading.date(), time));
            }
        }
    }
}
