package org.spillway.server.startup;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.Disk;
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Intake;
import org.spillway.runtime.kafka.Processing;
import org.spillway.runtime.kafka.Replication;
import org.spillway.server.access.Access;
import org.spillway.server.api.Backend;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.monitor.Freshness;
import org.spillway.server.monitor.Ledger;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.Protocols;
import org.spillway.server.source.Source;
import org.spillway.server.source.Sources;
import org.spillway.server.webhook.Sink;
import org.spillway.server.webhook.Webhooks;

/** Starts what the roles of one process need, and nothing else. */
record Assembly(Settings settings, Connection connection, Parts parts, MeterRegistry meters) {

    Processing processor(DataFolder folder, Replication replication) {
        Scale scale = settings.scale();
        Map<String, Object> stream = new HashMap<>(replication.streamSettings());
        if (settings.kafka() instanceof Settings.External kafka) {
            stream.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
            stream.keySet().removeAll(kafka.clientSettings().keySet());
        }
        if (scale.standbys() != null) {
            stream.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, scale.standbys());
        }
        return parts.own(new Processing(connection.patient(), folder, stream, meters));
    }

    /** The intake, the monitor or both. */
    Backend backend(String token, DataFolder folder, List<Sink> sinks, List<Source> sources) {
        String instance = folder.instanceId();
        Disk disk = parts.own(Disk.in(folder.tmp()));
        Cluster cluster = connection.patient();
        Intake intake = parts.own(new Intake(connection.prompt()));
        Monitor monitor = null;
        if (settings.scale().runs(ServiceRole.MONITOR)) {
            monitor = parts.own(new Monitor(cluster, disk.map("monitor")));
            parts.own(new Webhooks(sinks, cluster, instance, meters));
        }
        return new Backend(
                parts.own(new Access(token, settings.security().oidc(), cluster, intake, disk.map("audit"))),
                intake,
                parts.own(new Protocols(cluster)),
                parts.own(new Freshness(cluster, intake, monitor)),
                monitor == null ? null : new Backend.Results(monitor, new Ledger(connection.prompt(), monitor)),
                settings.scale().runs(ServiceRole.INTAKE)
                        ? parts.own(new Sources(
                                sources,
                                cluster,
                                connection.prompt(),
                                intake,
                                disk.map("submissions"),
                                instance,
                                meters))
                        : null);
    }
}
