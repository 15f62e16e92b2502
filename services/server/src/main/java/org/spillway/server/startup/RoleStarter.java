package org.spillway.server.startup;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.TemporaryDatabase;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.StreamRunner;
import org.spillway.runtime.kafka.TopicReplication;
import org.spillway.server.access.Authenticator;
import org.spillway.server.api.Backend;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.monitor.EventIntake;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.ProtocolIndex;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.monitor.StandingFacts;
import org.spillway.server.source.LiveSource;
import org.spillway.server.source.LiveSources;
import org.spillway.server.webhook.AlertSink;
import org.spillway.server.webhook.Webhooks;

/** Starts what the roles of one process need, and nothing else. */
record RoleStarter(
        ServerSettings settings,
        KafkaConnections connection,
        long lastStamp,
        StartedResources parts,
        MeterRegistry meters) {

    StreamRunner processor(DataFolder folder, TopicReplication replication) {
        RoleSettings scale = settings.scale();
        Map<String, Object> stream = new HashMap<>(replication.streamSettings());
        if (settings.kafka() instanceof ServerSettings.External kafka) {
            stream.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
            stream.keySet().removeAll(kafka.clientSettings().keySet());
        }
        if (scale.standbys() != null) {
            stream.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, scale.standbys());
        }
        return parts.own(new StreamRunner(connection.patient(), folder, stream, lastStamp, meters));
    }

    /** The intake, the monitor or both. */
    Backend backend(String token, DataFolder folder, List<AlertSink> sinks, List<LiveSource> sources) {
        String instance = folder.instanceId();
        TemporaryDatabase disk = parts.own(TemporaryDatabase.in(folder.tmp()));
        KafkaCluster cluster = connection.patient();
        InputWriter intake = parts.own(new InputWriter(connection.prompt()));
        Monitor monitor = null;
        if (settings.scale().runs(ServiceRole.MONITOR)) {
            monitor = parts.own(new Monitor(cluster, disk.map("monitor")));
            parts.own(new Webhooks(sinks, cluster, instance, meters));
        }
        ResultRefresher freshness = parts.own(new ResultRefresher(cluster, intake, monitor));
        EventIntake events = parts.own(new EventIntake(cluster, intake, freshness, lastStamp, disk.map("ahead")));
        return new Backend(
                cluster.clock(),
                parts.own(new Authenticator(token, settings.security().oidc(), cluster, intake, disk.map("audit"))),
                intake,
                events,
                new StandingFacts(connection.prompt(), freshness),
                parts.own(new ProtocolIndex(cluster)),
                freshness,
                monitor == null ? null : new Backend.Results(monitor, new LedgerReplays(connection.prompt(), monitor)),
                settings.scale().runs(ServiceRole.INTAKE)
                        ? parts.own(new LiveSources(
                                sources,
                                cluster,
                                connection.prompt(),
                                events,
                                disk.map("submissions"),
                                instance,
                                meters))
                        : null);
    }
}
