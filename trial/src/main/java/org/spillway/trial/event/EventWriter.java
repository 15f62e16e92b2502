package org.spillway.trial.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.TreeMap;
import org.spillway.trial.input.Spelling;

/** Writes an event as the line of JSON that {@link EventReader} reads back. */
public final class EventWriter {
    /** Jackson's own writer of doubles gives the same digits on every Java version. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build());

    private EventWriter() {}

    public static String line(Event event) {
        ObjectNode json = JSON.createObjectNode().put("type", Spelling.of(event.type()));
        if (event instanceof Event.Enrollment enrollment) {
            json.put("participant_id", enrollment.participantId());
            if (enrollment.role() != null) {
                json.put("role", Spelling.of(enrollment.role()));
            }
            new TreeMap<>(enrollment.attributes())
                    .forEach((name, value) ->
                            json.withObjectProperty("attributes").put(name, value));
        } else if (event instanceof Event.Nomination nomination) {
            json.put("ego_id", nomination.egoId()).put("alter_id", nomination.alterId());
        } else if (event instanceof Event.Assignment assignment) {
            json.put("participant_id", assignment.participantId());
            if (assignment.arm() != null) {
                json.put("arm", Spelling.of(assignment.arm()));
            }
            json.put("dose", assignment.dose());
        } else if (event instanceof Event.Outcome outcome) {
            json.put("participant_id", outcome.participantId()).put("outcome", outcome.outcome());
            json.put("visit", outcome.visit().isEmpty() ? null : outcome.visit())
                    .put("value", outcome.value());
        }
        json.put("recorded_at", Times.instant(event.recordedAt()).toString());
        if (event.retracted()) {
            json.put("retracted", true);
        }
        try {
            return JSON.writeValueAsString(json.removeNulls());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
