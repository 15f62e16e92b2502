package org.spillway.server.worker;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.report.ModelOutcome;

/**
 * One member of the workers' consumer group. Its place is committed only past requests that have been answered or
 * overtaken, so when it dies mid-fit another member, or its own next start, fits again.
 */
final class WorkerConsumer implements Runnable, ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerConsumer.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration LONGEST_DRAIN = Duration.ofSeconds(2);

    private final TopicCodec codec;
    private final InputWriter intake;
    private final Function<RefitJob, ModelOutcome> fitter;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final ExecutorService fitting = Executors.newSingleThreadExecutor(work -> new Thread(work, "model-fit"));

    /** The newest request of each model, in the order in which the models began to wait. */
    private final Map<String, RefitJob> waiting = new LinkedHashMap<>();

    private @Nullable Running running;
    private Deadline drained = Deadline.in(LONGEST_DRAIN);

    WorkerConsumer(KafkaCluster cluster, InputWriter intake, Function<RefitJob, ModelOutcome> fitter) {
        this.intake = intake;
        this.fitter = fitter;
        codec = cluster.codec();
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG, codec.prefix() + ".workers",
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000));
    }

    /** Until the thread is interrupted. */
    @Override
    public void run() {
        try {
            consumer.subscribe(List.of(codec.name(Topic.REFIT_REQUESTS)), this);
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    turn();
                } catch (InterruptException e) {
                    break;
                } catch (KafkaException | UnavailableException | RegistryUnavailableException e) {
                    if (!Thread.currentThread().isInterrupted()) {
                        LOG.warn("The worker is waiting for Kafka: {}", e.getMessage());
                    }
                    Thread.sleep(TimeUnit.SECONDS.toMillis(1));
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("The worker has stopped");
        } finally {
            fitting.shutdownNow();
            // An interrupted thread could not close the consumer.
            Thread.interrupted();
            consumer.close();
        }
    }

    private void turn() throws InterruptedException {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        records.forEach(record -> RefitJob.of(record, codec).ifPresent(job -> waiting.put(job.key(), job)));
        Running now = running;
        if (now != null && (now.result.isDone() || now.deadline.hasPassed())) {
            finish(now);
        }
        // A backlog is read to its end first, so that only the newest request in it is computed.
        if (running == null && !waiting.isEmpty() && (records.isEmpty() || drained.hasPassed())) {
            RefitJob job = waiting.values().iterator().next();
            waiting.remove(job.key());
            running = new Running(
                    job,
                    fitting.submit(() -> fitter.apply(job)),
                    Deadline.in(job.plan().timeout()));
        }
        if (waiting.isEmpty()) {
            drained = Deadline.in(LONGEST_DRAIN);
        }
    }

    private void finish(Running done) throws InterruptedException {
        running = null;
        try {
            intake.send(List.of(new Message.FittedModel(outcome(done))));
        } catch (UnavailableException e) {
            waiting.putIfAbsent(done.job.key(), done.job);
            throw e;
        }
        TopicPartition partition = done.job.partition();
        long next = waiting.values().stream()
                .filter(job -> job.partition().equals(partition))
                .mapToLong(RefitJob::offset)
                .min()
                .orElseGet(() -> consumer.position(partition));
        consumer.commitSync(Map.of(partition, new OffsetAndMetadata(next)));
    }

    private static ModelOutcome outcome(Running done) throws InterruptedException {
        RefitJob job = done.job;
        String trial = job.request().getTrialId();
        if (done.result.cancel(true)) {
            return ModelFits.failure(
                    trial,
                    job.plan(),
                    job.asOf(),
                    "the fit took longer than its timeout of "
                            + job.plan().timeout().toMillis() / 1000.0 + " s");
        }
        try {
            return done.result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnavailableException outage) {
                throw outage;
            }
            return ModelFits.failure(trial, job.plan(), job.asOf(), String.valueOf(e.getCause()));
        }
    }

    /** Whoever gets these partitions, this member included, reads again from their committed places. */
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        waiting.values().removeIf(job -> partitions.contains(job.partition()));
        if (running != null && partitions.contains(running.job.partition())) {
            running.result.cancel(true);
            running = null;
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}

    private record Running(RefitJob job, Future<ModelOutcome> result, Deadline deadline) {}
}
