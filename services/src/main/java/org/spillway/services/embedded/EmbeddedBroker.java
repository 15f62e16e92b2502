package org.spillway.services.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real single-node Kafka broker in this process, on loopback. No other file touches Kafka's internal classes. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String FLAG = "--kafka-port";
    private static final int ATTEMPTS = 3;

    private final KafkaRaftServer server;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Returns once the broker serves clients.
     *
     * @param dir where it keeps its data from one start to the next
     * @param port the port for clients, or 0 for any free one
     * @throws StartupException if the port or the folder cannot be used
     */
    public static EmbeddedBroker start(Path dir, int port) {
        return start(dir, port, settings -> {});
    }

    /** The same, with a change to its settings. */
    static EmbeddedBroker start(Path dir, int port, Consumer<Properties> change) {
        Path folder = dir.toAbsolutePath();
        if (folder.toString().contains(",")) {
            throw new StartupException("Kafka cannot keep its data in " + folder
                    + ", because the path has a comma. Choose another folder with --data-dir.");
        }
        for (int attempt = 1; ; attempt++) {
            int clientPort = Loopback.freePort(port, FLAG);
            try {
                PrivateFiles.createFolder(folder);
                return launch(folder, clientPort, change);
            } catch (IOException e) {
                throw StartupException.of("Cannot use the broker's folder " + folder, e);
            } catch (Exception e) {
                // Kafka's Scala code throws checked exceptions that it does not declare.
                if (!Loopback.failedToBind(e)) {
                    throw new StartupException(
                            "The embedded Kafka broker could not start in " + folder + ": "
                                    + StartupException.reason(e),
                            e);
                }
                // A port was taken between the probe and Kafka's use of it.
                if (attempt == ATTEMPTS) {
                    throw Loopback.refused(clientPort, FLAG, e);
                }
            }
        }
    }

    public String bootstrapServers() {
        return Loopback.HOST + ":" + port;
    }

    /** Returns once the logs are closed, so that the next start has nothing to recover. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    /** Does what {@code kafka-storage.sh format} does, which takes its settings from a file. */
    private static void format(Path folder, Properties settings) throws IOException {
        Path file = folder.resolve("format.properties");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
        String[] arguments = {
            "format",
            "--config=" + file,
            "--cluster-id=" + Uuid.randomUuid(),
            // This feature distrusts a replica after a crash, and here there is no other to prefer.
            "--feature=eligible.leader.replicas.version=0"
        };
        StorageTool.execute(arguments, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        Files.delete(file);
    }

    private static EmbeddedBroker launch(Path folder, int port, Consumer<Properties> change) throws IOException {
        int controllerPort = Loopback.freePort(0, FLAG);
        while (controllerPort == port) {
            controllerPort = Loopback.freePort(0, FLAG);
        }
        Properties settings = BrokerSettings.of(folder, port, controllerPort);
        change.accept(settings);
        if (Files.notExists(folder.resolve("meta.properties"))) {
            format(folder, settings);
        }
        EmbeddedBroker broker =
                new EmbeddedBroker(new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM), port);
        boolean started = false;
        try {
            broker.server.startup();
            started = true;
            return broker;
        } finally {
            if (!started) {
                broker.close();
            }
        }
    }
}
