package org.spillway.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.startup.Server;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.OpenReport;

/** A steady flow of events over many trials, from a Kafka producer, and how long each outcome takes to be reported. */
final class Traffic implements AutoCloseable {
    /** Enough that every subgroup is fitted and compared from the start. */
    private static final int FIRST_EVENTS = 1500;

    private final TopicCodec codec;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaCluster cluster;
    private final TopicFollower follower;
    private final Map<String, Flow> flows = new ConcurrentHashMap<>();
    private final Timings delays = new Timings();
    private final AtomicLong reports = new AtomicLong();

    Traffic(Server server, int trials) {
        codec = new TopicCodec(
                TopicCodec.DEFAULT_PREFIX, new RegistryClient(server.kafka().registry()));
        producer = new KafkaProducer<>(server.kafka().connection(), new StringSerializer(), new ByteArraySerializer());
        cluster = new KafkaCluster(server.kafka().connection(), codec);
        follower = new TopicFollower(cluster, List.of(Topic.REPORTS_OPEN), this::reported);
        for (int i = 0; i < trials; i++) {
            Flow flow = new Flow(Trials.sixSubgroups("trial-" + i, 1000));
            flows.put(flow.trial, flow);
            send(new Message.Amendment(flow.simulation.protocol()), () -> {});
            for (int sent = 0; sent < FIRST_EVENTS; sent++) {
                flow.next();
            }
        }
        drain();
    }

    /** Sends to each trial in turn, and gives the delays once all has been reported. */
    Timings run(int perSecond, Duration time) {
        List<Flow> all = List.copyOf(flows.values());
        delays.clear();
        reports.set(0);
        long start = System.nanoTime();
        for (long sent = 0; sent < perSecond * time.toSeconds(); sent++) {
            LockSupport.parkNanos(start + sent * 1_000_000_000 / perSecond - System.nanoTime());
            all.get((int) (sent % all.size())).next();
        }
        drain();
        return delays;
    }

    /** How many came out in the last run. */
    long reports() {
        return reports.get();
    }

    private void drain() {
        producer.flush();
        Deadline.in(Duration.ofMinutes(10))
                .await(() -> flows.values().stream().allMatch(Flow::isReported), "the reports");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An event that fails is never reported, and the wait for it fails.
    private void send(Message message, Runnable acknowledged) {
        producer.send(
                new ProducerRecord<>(
                        codec.name(message.topic()), message.trial(), codec.encode(message.topic(), message.toAvro())),
                (place, failure) -> acknowledged.run());
    }

    private void reported(ConsumerRecord<byte[], byte[]> record) {
        OpenReport report = codec.decodeResult(Topic.REPORTS_OPEN, record.value(), OpenReport.class);
        reports.incrementAndGet();
        requireNonNull(flows.get(report.trial())).reported(report.counts().outcomes());
    }

    @Override
    public void close() {
        follower.close();
        producer.close();
        cluster.close();
    }

    /** One trial's outcomes keep their order, so a report's count says which it has. */
    private final class Flow {
        private final Simulation simulation;
        private final String trial;
        private final Iterator<Event> events;
        private final Deque<Long> acknowledged = new ArrayDeque<>();
        private long reported;

        Flow(Simulation simulation) {
            this.simulation = simulation;
            trial = simulation.protocol().trial();
            events = simulation.iterator();
        }

        void next() {
            Event event = events.next();
            send(new Message.Statement(trial, event), event instanceof Event.Outcome ? this::acknowledged : () -> {});
        }

        private synchronized void acknowledged() {
            acknowledged.add(System.nanoTime());
        }

        synchronized void reported(long outcomes) {
            for (; reported < outcomes && !acknowledged.isEmpty(); reported++) {
                delays.since(acknowledged.remove());
            }
        }

        synchronized boolean isReported() {
            return acknowledged.isEmpty();
        }
    }
}
