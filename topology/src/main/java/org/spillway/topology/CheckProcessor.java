package org.spillway.topology;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.version.Versions;

/**
 * Decodes and checks each input record, and writes it to the ledger under its trial. The input's own key and partition
 * are never trusted, because clients in different languages partition differently.
 */
final class CheckProcessor implements Processor<byte[], byte[], String, byte[]> {
    private final TopicCodec codec;
    private final MeterRegistry meters;
    private final ReceiptTimes stamps;
    private ProcessorContext<String, byte[]> context;
    private TopicOutput output;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first
    CheckProcessor(TopicCodec codec, StreamParts parts) {
        this.codec = codec;
        meters = parts.meters();
        stamps = new ReceiptTimes(parts.lastStamp());
    }

    @Override
    public void init(ProcessorContext<String, byte[]> given) {
        context = given;
        output = TrialTopology.checkOutput(context, codec);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata source = context.recordMetadata().orElseThrow();
        // The input topics have the broker stamp each record. Where a producer did, its clock must not run ahead.
        Instant received = Instant.ofEpochMilli(Math.min(record.timestamp(), context.currentSystemTimeMs()));
        GenericRecord avro = null;
        Message message;
        try {
            avro = codec.format().decode(record.value(), record.headers());
            message = Message.read(
                    codec.topic(source.topic()), avro, () -> stamps.next(received), EventValidator.NEW_INPUT);
        } catch (UnreadableRecordException | InputException e) {
            String trial = DeadLetterWriter.trialOf(avro, record.key());
            new DeadLetterWriter(context, output, meters).send(record, trial, e);
            if (trial == null) {
                return;
            }
            message =
                    new Message.Request(trial, source.partition() + "@" + source.offset(), Message.Action.DEAD_LETTER);
        }
        LedgerMessage entry = new LedgerMessage(message, Times.micros(received), Versions.methods());
        output.sendBytes(
                Topic.LEDGER,
                message.trial(),
                entry.encode(codec, source.topic(), source.partition(), source.offset()));
    }
}
