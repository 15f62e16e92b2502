package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.DeadLetter;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.wire.AvroFields;
import org.spillway.topology.wire.Buffers;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * A dead letter, with the means to read it.
 *
 * @param id its partition and offset among the dead letters
 */
public record StoredDeadLetter(String id, DeadLetter record, TopicCodec codec) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LONGEST_TEXT = 1 << 16;

    /** Whether its trial's alert counts it. */
    public boolean isCounted() {
        return record.getTrialId() != null && !record.getSourceTopic().equals(codec.name(Topic.LEDGER));
    }

    /** The event in its original bytes, by the schemas that the registry has now. */
    public Event readAgain(String trial, LongSupplier receipt) {
        EventType type = type();
        if (type == null) {
            throw new InputException("the letter came from " + record.getSourceTopic()
                    + ", and only events can be resent. Resend it as [] to mark it as dealt with.");
        }
        if (record.getTruncated()) {
            throw new InputException("the letter was too large to be kept whole. Resend it as mended events.");
        }
        try {
            AvroFields fields = new AvroFields(decode(), receipt);
            if (!fields.trial().equals(trial)) {
                throw new InputException("the record names the trial " + fields.trial() + ", not " + trial);
            }
            return EventValidator.from(type, fields);
        } catch (UnreadableRecordException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        } catch (RegistryUnavailableException e) {
            throw new UnavailableException("The schema registry is away.", e);
        }
    }

    /** The value as an event in JSON if it is Avro, as it is if it is text, and otherwise null. */
    @Nullable
    String text() {
        ByteBuffer value = record.getValue();
        if (value == null || value.remaining() > LONGEST_TEXT) {
            return null;
        }
        try {
            return json(decode());
        } catch (UnreadableRecordException | RegistryUnavailableException | JsonProcessingException notAvro) {
            String text = UTF_8.decode(value.duplicate()).toString();
            return text.chars().anyMatch(c -> c == 0xfffd || (c < ' ' && "\t\r\n".indexOf(c) < 0)) ? null : text;
        }
    }

    private String json(GenericRecord avro) throws JsonProcessingException {
        ObjectNode json = JSON.createObjectNode();
        EventType type = type();
        if (type != null) {
            json.put("type", Spelling.of(type));
        }
        for (Map.Entry<String, JsonNode> field : JSON.readTree(avro.toString()).properties()) {
            JsonNode value = field.getValue();
            if (field.getKey().equals("recorded_at") && value.isIntegralNumber()) {
                json.set("recorded_at", time(avro, value));
            } else if (!value.isNull() && !(field.getKey().equals("trial_id") && record.getTrialId() != null)) {
                json.set(field.getKey(), value);
            }
        }
        return json.toString();
    }

    private static JsonNode time(GenericRecord avro, JsonNode written) {
        try {
            long micros = new AvroFields(avro, () -> 0).recordedAt();
            return JSON.getNodeFactory().textNode(Times.instant(micros).toString());
        } catch (InputException e) {
            return written;
        }
    }

    private @Nullable EventType type() {
        return Stream.of(EventType.values())
                .filter(type -> codec.name(Topic.of(type)).equals(record.getSourceTopic()))
                .findFirst()
                .orElse(null);
    }

    private GenericRecord decode() throws UnreadableRecordException {
        ProducerRecord<String, byte[]> original =
                new ProducerRecord<>(record.getSourceTopic(), Buffers.bytes(record.getValue()));
        record.getHeaders().forEach((name, value) -> original.headers().add(name, Buffers.bytes(value)));
        return codec.format().decode(original.value(), original.headers());
    }
}
