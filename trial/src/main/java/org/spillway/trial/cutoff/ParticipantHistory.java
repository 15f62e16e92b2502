package org.spillway.trial.cutoff;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.View;

/** Every statement about one person, with the nominations that they made and received, in the ledger's order. */
public record ParticipantHistory(String participantId, List<Statement> items) {
    /**
     * One statement.
     *
     * @param says its content, which in the open view has no arm and no dose
     * @param occurredOn the day in the protocol's zone
     * @param state stands, replaced, or not applied, for one that a lock holds
     */
    public record Statement(
            long offset,
            String type,
            String fact,
            String says,
            @Nullable String occurredOn,
            String recordedAt,
            String state) {}

    /** Both maps are by ledger offset. */
    public static ParticipantHistory of(
            String id, SortedMap<Long, Event> applied, SortedMap<Long, Event> held, ZoneId zone, View view) {
        StandingStatements standing = new StandingStatements();
        applied.values().forEach(standing::add);
        SortedMap<Long, Statement> items = new TreeMap<>();
        applied.forEach((offset, event) -> items.put(
                offset, statement(offset, event, zone, view, standing.isLatest(event) ? "stands" : "replaced")));
        held.forEach((offset, event) -> items.put(offset, statement(offset, event, zone, view, "not applied")));
        return new ParticipantHistory(id, List.copyOf(items.values()));
    }

    private static Statement statement(long offset, Event event, ZoneId zone, View view, String state) {
        Instant occurred = event.occurredAt();
        return new Statement(
                offset,
                Spelling.code(event.type()),
                event.key().text().replaceFirst("^the ", ""),
                says(event, view),
                occurred == null ? null : LocalDate.ofInstant(occurred, zone).toString(),
                Times.instant(event.recordedAt()).toString(),
                state);
    }

    private static String says(Event event, View view) {
        if (event.retracted() || (event.type().showsArm() && view == View.OPEN)) {
            return event.retracted() ? "retracted" : "assigned (the arm is hidden)";
        }
        Map<String, Object> fields = event.fields();
        fields.keySet().removeAll(event.key().undatedRetraction().fields().keySet());
        fields.remove("occurred_at");
        List<String> parts = new ArrayList<>();
        fields.forEach((name, value) ->
                parts.add(name + ": " + (value instanceof Double number ? NumberFormats.exact(number) : value)));
        if (event instanceof Event.Enrollment enrollment) {
            new TreeMap<>(enrollment.attributes()).forEach((name, value) -> parts.add(name + ": " + value));
        }
        return parts.isEmpty() ? "named" : String.join(", ", parts);
    }
}
