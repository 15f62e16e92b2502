package org.spillway.server.monitor;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Receipt;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.ProcessorProgress;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.status.Decision;

/**
 * Makes the results current. It waits until the input acknowledged so far is in the ledger, then sends a command, which
 * therefore lands behind that input, and waits for the command's receipt. It deals with Kafka alone, so the trial's
 * processor may be anywhere.
 */
public final class ResultRefresher implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(25);
    private static final int MOST_REMEMBERED = 10_000;

    private final KafkaCluster cluster;
    private final InputWriter intake;
    private final @Nullable Monitor monitor;
    final ReceiptWaiter receipts;
    private final ProcessorProgress progress;

    /** While the input ends where it did, polling these trials adds nothing to the ledger. */
    private final Set<String> fresh = new HashSet<>();

    private Map<TopicPartition, Long> freshAt = Map.of();

    /** The monitor, if this process has one, is brought up to date too. */
    public ResultRefresher(KafkaCluster cluster, InputWriter intake, @Nullable Monitor monitor) {
        this.cluster = cluster;
        this.intake = intake;
        this.monitor = monitor;
        receipts = new ReceiptWaiter(cluster);
        progress = new ProcessorProgress(cluster);
    }

    /** On return, the results show every event and protocol of the trial that was acknowledged before the call. */
    public void refresh(String trial) {
        Deadline deadline = Deadline.in(PATIENCE);
        Map<TopicPartition, Long> ends = inputEnds(deadline);
        if (isFresh(trial, ends)) {
            // Another monitor may have had a look taken.
            catchUp(deadline);
        } else {
            String id = newId();
            ask(new Message.Request(trial, id, Message.Action.REFIT), id, ends, deadline);
            remember(trial, ends);
        }
    }

    private synchronized boolean isFresh(String trial, Map<TopicPartition, Long> ends) {
        return ends.equals(freshAt) && fresh.contains(trial);
    }

    private synchronized void remember(String trial, Map<TopicPartition, Long> ends) {
        if (!ends.equals(freshAt) || fresh.size() >= MOST_REMEMBERED) {
            fresh.clear();
            freshAt = ends;
        }
        fresh.add(trial);
    }

    /** Has the trial carry out a command, after everything that was acknowledged before the call. */
    public Receipt ask(String trial, Message.Action action, AuditAction.Actor by) {
        return ask(new Message.Request(trial, newId(), action, by));
    }

    public Receipt ask(Message.Request request) {
        return ask(request, request.id());
    }

    /** The same for a decision. */
    public Receipt ask(Decision decision) {
        return ask(new Message.Decided(decision), decision.id());
    }

    /** For a command or a decision. */
    public static String newId() {
        return UUID.randomUUID().toString();
    }

    private Receipt ask(Message message, String id) {
        Deadline deadline = Deadline.in(PATIENCE);
        return ask(message, id, inputEnds(deadline), deadline);
    }

    private Receipt ask(Message message, String id, Map<TopicPartition, Long> ends, Deadline deadline) {
        progress.awaitLedgered(ends, deadline);
        Message.Action action = message instanceof Message.Request request ? request.action() : null;
        boolean showsNothing = action == Message.Action.ECHO || action == Message.Action.RANDOMIZE;
        Receipt receipt = receipts.await(
                id, () -> intake.send(List.of(message)), showsNothing || action == Message.Action.REFIT, deadline);
        if (!showsNothing) {
            catchUp(deadline);
        }
        return receipt;
    }

    private void catchUp(Deadline deadline) {
        if (monitor != null) {
            monitor.catchUp(deadline);
        }
    }

    private Map<TopicPartition, Long> inputEnds(Deadline deadline) {
        List<Topic> data =
                Topic.inputs().stream().filter(topic -> topic != Topic.COMMANDS).toList();
        return cluster.ends(cluster.partitions(data, deadline), deadline);
    }

    @Override
    public void close() {
        receipts.close();
    }
}
