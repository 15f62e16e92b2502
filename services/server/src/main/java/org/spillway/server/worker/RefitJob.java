package org.spillway.server.worker;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.spillway.avro.RefitRequest;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.Report;

/** A request to refit a model, and where on its topic it lies. */
record RefitJob(RefitRequest request, ModelPlan plan, TopicPartition partition, long offset) {
    /** Empty if the record is no request of ours. */
    static Optional<RefitJob> of(ConsumerRecord<byte[], byte[]> record, TopicCodec codec) {
        if (!codec.holds(Topic.REFIT_REQUESTS, record.value())) {
            return Optional.empty();
        }
        try {
            RefitRequest request = codec.format().decode(record.value(), RefitRequest.class);
            return ProtocolReader.readAccepted(request.getProtocol()).models().stream()
                    .filter(plan -> plan.name().equals(request.getModel()))
                    .findFirst()
                    .map(plan -> new RefitJob(
                            request, plan, new TopicPartition(record.topic(), record.partition()), record.offset()));
        } catch (InputException | KafkaException e) {
            return Optional.empty();
        }
    }

    /** The same for all requests of one model. */
    String key() {
        return request.getTrialId() + "/" + request.getModel();
    }

    Report.AsOf asOf() {
        return new Report.AsOf(request.getLedgerOffset(), request.getReceivedAt(), request.getProtocolVersion());
    }
}
