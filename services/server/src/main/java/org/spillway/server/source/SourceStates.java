package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.StateWriter;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.topology.wire.Topic;

/** How each source's polling stands, whichever instance last polled it. */
final class SourceStates implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, SourceState> states = new ConcurrentHashMap<>();
    private final StateWriter stateWriter;
    private final TopicFollower follower;

    SourceStates(List<LiveSource> sources, KafkaCluster cluster, StateWriter stateWriter) {
        this.stateWriter = stateWriter;
        sources.forEach(source -> states.put(key(source), SourceState.NEW));
        follower = new TopicFollower(
                cluster,
                List.of(Topic.SOURCES),
                record -> states.replace(
                        new String(record.key(), UTF_8),
                        cluster.codec().decodeResult(Topic.SOURCES, record.value(), SourceState.class)));
    }

    static String key(LiveSource source) {
        return source.trial() + "/" + source.name();
    }

    /** Covers all that was stored before the call. */
    SourceState current(LiveSource source) {
        follower.catchUp(Deadline.in(PATIENCE));
        return lastKnown(source);
    }

    SourceState lastKnown(LiveSource source) {
        return states.getOrDefault(key(source), SourceState.NEW);
    }

    void store(LiveSource source, SourceState state) {
        stateWriter.write(Topic.SOURCES, Map.of(key(source), state));
    }

    @Override
    public void close() {
        follower.close();
    }
}
