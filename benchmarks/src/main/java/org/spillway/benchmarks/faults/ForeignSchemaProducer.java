package org.spillway.benchmarks.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;

/**
 * One outcome from a producer with a schema of its own. Spillway remembers the schemas that it has seen, so only a record
 * like this makes it need the registry.
 */
final class ForeignSchemaProducer {
    private final KafkaObserver kafka;
    private final Message.Statement statement;
    private final ProducerRecord<String, byte[]> record;

    /** Registers a schema that no one has used before. */
    ForeignSchemaProducer(KafkaObserver kafka, String trial, int number) {
        this.kafka = kafka;
        TopicCodec codec = kafka.codec();
        Schema usual = codec.schema(Topic.OUTCOMES);
        List<Schema.Field> fields = new ArrayList<>();
        usual.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
        fields.add(new Schema.Field("extra_" + number, Schema.create(Schema.Type.INT), null, 0));
        Event.Outcome outcome =
                new Event.Outcome("stranger-" + number, Scenario.OUTCOME, "", 1.0, 1_700_000_000_000_000L);
        GenericRecord value = new GenericRecordBuilder(
                        Schema.createRecord(usual.getName(), null, usual.getNamespace(), false, fields))
                .set("trial_id", trial)
                .set("participant_id", outcome.participantId())
                .set("outcome", outcome.outcome())
                .set("value", outcome.value())
                .set("recorded_at", outcome.recordedAt())
                .build();
        statement = new Message.Statement(trial, outcome);
        record = new ProducerRecord<>(codec.name(Topic.OUTCOMES), trial, codec.encode(Topic.OUTCOMES, value));
    }

    void send(SendCounts sendings) {
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(kafka.connection(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(record).get();
            sendings.note(statement, true);
        } catch (ExecutionException e) {
            throw new ViolationException("a healthy Kafka refused a record: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ViolationException("interrupted");
        }
    }
}
