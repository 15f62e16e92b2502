package org.spillway.trial.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Map;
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
        ObjectNode json = JSON.createObjectNode().put("type", Spelling.code(event.type()));
        event.fields().forEach((field, value) -> {
            if (value instanceof Map<?, ?> attributes) {
                new TreeMap<>(attributes)
                        .forEach((name, text) -> json.withObjectProperty(field).put(name.toString(), text.toString()));
            } else if (value instanceof Double number) {
                json.put(field, number);
            } else if (value instanceof Integer number) {
                json.put(field, number);
            } else if (value instanceof Boolean truth) {
                json.put(field, truth);
            } else {
                json.put(field, value.toString());
            }
        });
        json.put("recorded_at", Times.instant(event.recordedAt()).toString());
        if (event.retracted()) {
            json.put("retracted", true);
        }
        try {
            return JSON.writeValueAsString(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
