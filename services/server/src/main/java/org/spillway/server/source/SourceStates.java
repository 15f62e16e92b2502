package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.Follower;
import org.spillway.runtime.kafka.Scribe;
import org.spillway.topology.wire.Topic;

/** How each source's polling stands, whichever instance last polled it. */
final class SourceStates implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, SourceState> states = new ConcurrentHashMap<>();
    private final Scribe scribe;
    private final Follower follower;

    SourceStates(List<Source> sources, Cluster cluster, Scribe scribe) {
        this.scribe = scribe;
        sources.forEach(source -> states.put(key(source), SourceState.NEW));
        follower = new Follower(
                cluster,
                List.of(Topic.SOURCES),
                record -> states.replace(
                        new String(record.key(), UTF_8),
                        cluster.wire().decodeResult(Topic.SOURCES, record.value(), SourceState.class)));
    }

    static String key(Source source) {
        return source.trial() + "/" + source.name();
    }

    /** Covers all that was stored before the call. */
    SourceState current(Source source) {
        follower.catchUp(Deadline.in(PATIENCE));
        return lastKnown(source);
    }

    SourceState lastKnown(Source source) {
        return states.getOrDefault(key(source), SourceState.NEW);
    }

    void store(Source source, SourceState state) {
        scribe.write(Topic.SOURCES, Map.of(key(source), state));
    }

    @Override
    public void close() {
        follower.close();
    }
}
