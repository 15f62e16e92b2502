package org.spillway.services.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.spillway.avro.Receipt;
import org.spillway.services.kafka.Cluster;
import org.spillway.services.kafka.Deadline;
import org.spillway.services.kafka.Intake;
import org.spillway.services.kafka.Processing;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;

/**
 * Makes the monitor current. It waits until the input acknowledged so far is in the ledger, then sends a command, which
 * therefore lands behind that input, and waits for the command's receipt.
 */
public final class Freshness {
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final Cluster cluster;
    private final Processing processing;
    private final Intake intake;
    private final Monitor monitor;

    /** The ends of the input when each trial was last made fresh. While they stand, polling adds nothing to the ledger. */
    private final Map<String, Map<TopicPartition, Long>> freshAt = new ConcurrentHashMap<>();

    public Freshness(Cluster cluster, Processing processing, Intake intake, Monitor monitor) {
        this.cluster = cluster;
        this.processing = processing;
        this.intake = intake;
        this.monitor = monitor;
    }

    /** On return, the monitor shows every event and protocol of the trial that was acknowledged before the call. */
    public void refresh(String trial) {
        Deadline deadline = Deadline.in(PATIENCE);
        Map<TopicPartition, Long> ends = inputEnds(deadline);
        if (!ends.equals(freshAt.get(trial))) {
            ask(trial, Message.Action.REFIT, ends, deadline);
            if (monitor.knows(trial)) {
                freshAt.put(trial, ends);
            }
        }
    }

    /** Has the trial carry out a command, after everything that was acknowledged before the call. */
    public Receipt ask(String trial, Message.Action action) {
        Deadline deadline = Deadline.in(PATIENCE);
        return ask(trial, action, inputEnds(deadline), deadline);
    }

    private Receipt ask(String trial, Message.Action action, Map<TopicPartition, Long> ends, Deadline deadline) {
        processing.awaitLedgered(ends, deadline);
        Message.Request request = new Message.Request(trial, UUID.randomUUID().toString(), action);
        return monitor.awaitReceipt(request.id(), () -> intake.send(List.of(request)), deadline);
    }

    private Map<TopicPartition, Long> inputEnds(Deadline deadline) {
        List<Topic> data =
                Topic.inputs().stream().filter(topic -> topic != Topic.COMMANDS).toList();
        return cluster.ends(cluster.partitions(data, deadline), deadline);
    }
}
