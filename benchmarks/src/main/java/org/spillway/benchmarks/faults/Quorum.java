package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** The settings of three Kafka nodes, each both broker and controller, that keep three replicas and need two. */
record Quorum(List<Route> clients, List<Route> controllers, String clusterId) {
    /** Others reach a node's own port through the {@link Network}'s. */
    record Route(int own, int advertised) {}

    static final int SIZE = 3;

    static Quorum on(Ports ports) {
        Supplier<Route> route = () -> new Route(ports.next(), ports.next());
        return new Quorum(
                Stream.generate(route).limit(SIZE).toList(),
                Stream.generate(route).limit(SIZE).toList(),
                Uuid.randomUuid().toString());
    }

    String bootstrapServers() {
        return clients.stream()
                .map(route -> Ports.HOST + ":" + route.advertised)
                .collect(Collectors.joining(","));
    }

    /** Formats a node's folder, as {@code kafka-storage.sh} does, and gives the command that starts it. */
    List<String> prepare(int node, Path data, Path settingsFile) {
        try {
            Files.writeString(settingsFile, settings(node, data));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> format = List.of("format", "--config=" + settingsFile, "--cluster-id=" + clusterId);
        SystemCommands.run(
                ChildMain.command(128, "kafka.tools.StorageTool", format).toArray(String[]::new));
        return ChildMain.command(320, "kafka.Kafka", List.of(settingsFile.toString()));
    }

    private String settings(int node, Path data) {
        String voters = IntStream.range(0, SIZE)
                .mapToObj(i -> i + "@" + Ports.HOST + ":" + controllers.get(i).advertised)
                .collect(Collectors.joining(","));
        return """
                process.roles=broker,controller
                node.id=%d
                controller.quorum.voters=%s
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://%s:%d,CONTROLLER://%s:%d
                advertised.listeners=PLAINTEXT://%3$s:%8$d,CONTROLLER://%3$s:%9$d
                log.dirs=%7$s
                auto.create.topics.enable=false
                default.replication.factor=3
                min.insync.replicas=2
                offsets.topic.num.partitions=3
                transaction.state.log.num.partitions=3
                log.cleaner.dedupe.buffer.size=16777216
                add.partitions.to.txn.retry.backoff.max.ms=5000
                metadata.max.idle.interval.ms=0
                num.network.threads=1
                num.io.threads=2
                background.threads=2
                group.coordinator.threads=1
                metric.reporters=
                """.formatted(
                        node,
                        voters,
                        Ports.HOST,
                        clients.get(node).own,
                        Ports.HOST,
                        controllers.get(node).own,
                        data,
                        clients.get(node).advertised,
                        controllers.get(node).advertised);
    }
}
