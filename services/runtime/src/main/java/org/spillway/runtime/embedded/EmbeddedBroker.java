package org.spillway.runtime.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import kafka.coordinator.transaction.TransactionCoordinator;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.image.TopicsImage;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.ListenPorts;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.logs.BrokerFiles;
import org.spillway.runtime.logs.BrokerLogs;
import org.spillway.runtime.logs.DamagedLogsException;
import scala.Option;
import scala.collection.immutable.Set;
import scala.collection.immutable.Set$;

/** A real single-node Kafka broker in this process, on loopback. It and {@link EndRecorder} alone reach into it. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String FLAG = "--kafka-port";
    private static final int ATTEMPTS = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final KafkaRaftServer server;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable EndRecorder ends;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Returns once the broker serves clients.
     *
     * @param dir where it keeps its data from one start to the next
     * @param port the port for clients, or 0 for any free one
     * @throws StartupException if the port or the folder cannot be used, or its logs are damaged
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
        ListenPorts.freePort(port, FLAG);
        check(folder);
        for (int attempt = 1; ; attempt++) {
            int clientPort = ListenPorts.freePort(port, FLAG);
            try {
                PrivateFiles.createFolder(folder);
                return launch(folder, clientPort, change);
            } catch (IOException e) {
                throw StartupException.of("Cannot use the broker's folder " + folder, e);
            } catch (Exception e) {
                // Kafka's Scala code throws checked exceptions that it does not declare.
                if (!ListenPorts.failedToBind(e)) {
                    throw new StartupException(
                            "The embedded Kafka broker could not start in " + folder + ": "
                                    + StartupException.reason(e),
                            e);
                }
                // A port was taken between the probe and Kafka's use of it.
                if (attempt == ATTEMPTS) {
                    throw ListenPorts.refused(clientPort, FLAG, e);
                }
            }
        }
    }

    private static void check(Path folder) {
        try {
            BrokerLogs logs = new BrokerLogs(folder);
            if (!logs.losses().isEmpty()) {
                throw new DamagedLogsException(folder, LostOffsets.text(logs.losses()));
            }
            logs.prepareForStart();
        } catch (IOException e) {
            throw StartupException.of("Cannot use the broker's folder " + folder, e);
        }
    }

    public String bootstrapServers() {
        return ListenPorts.HOST + ":" + port;
    }

    /** Returns once the logs are closed. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            EndRecorder recorder = ends;
            if (recorder != null) {
                awaitEndingTransactions();
                recorder.stopLooking();
            }
            server.shutdown();
            server.awaitShutdown();
            if (recorder != null) {
                recorder.close();
            }
        }
    }

    /**
     * Kafka's shutdown interrupts the thread that writes the end of a transaction. In the middle of a sync that closes the
     * file, which Kafka takes for a failed disk, and halts the process.
     */
    private void awaitEndingTransactions() {
        TransactionCoordinator coordinator = part("broker", BrokerServer.class).transactionCoordinator();
        Set<String> ending = new Set.Set2<>("PrepareCommit", "PrepareAbort");
        Deadline deadline = Deadline.in(Duration.ofSeconds(5));
        while (!deadline.hasPassed()
                && !coordinator
                        .handleListTransactions(Set$.MODULE$.empty(), ending, -1, null)
                        .transactionStates()
                        .isEmpty()) {
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
        }
    }

    /**
     * Starts the controller alone, and has it drop the last run's registration. Otherwise the broker would begin as the
     * leader that it was, and lose its partitions while it was ending the last run's transactions. Kafka would leave
     * those open for ever: see {@link BrokerSettings}.
     */
    private void forgetLastRun() {
        ControllerServer controller = controller();
        controller.startup();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        ControllerRequestContext context =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        CompletableFuture<Void> dropped = null;
        // The broker will start from this same image. Until the controller has been elected, it is empty.
        for (MetadataImage image = MetadataImage.EMPTY;
                image.isEmpty() || image.cluster().broker(BrokerSettings.NODE_ID) != null;
                image = controller.metadataCache().currentImage()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("its controller did not answer");
            }
            if (!image.isEmpty() && (dropped == null || dropped.isCompletedExceptionally())) {
                dropped = controller.controller().unregisterBroker(context, BrokerSettings.NODE_ID);
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    /** A crash may have fallen between the deletion of a topic and that of its notes. */
    private void forgetDeletedTopics(BrokerFiles files) throws IOException {
        TopicsImage topics = controller().metadataCache().currentImage().topics();
        for (TopicPartition partition : files.noted()) {
            if (topics.getTopic(partition.topic()) == null && !partition.equals(BrokerFiles.METADATA)) {
                Files.delete(files.note(partition));
            }
        }
    }

    private ControllerServer controller() {
        return part("controller", ControllerServer.class);
    }

    private <T> T part(String field, Class<T> type) {
        try {
            return type.cast(((Option<?>) FieldUtils.readField(server, field, true)).get());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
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
        int controllerPort = ListenPorts.freePort(0, FLAG);
        while (controllerPort == port) {
            controllerPort = ListenPorts.freePort(0, FLAG);
        }
        Properties settings = BrokerSettings.of(folder, port, controllerPort);
        change.accept(settings);
        if (Files.notExists(folder.resolve("meta.properties"))) {
            format(folder, settings);
        }
        BrokerFiles files = new BrokerFiles(folder);
        EmbeddedBroker broker =
                new EmbeddedBroker(new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM), port);
        boolean started = false;
        try {
            broker.forgetLastRun();
            broker.forgetDeletedTopics(files);
            broker.server.startup();
            files.identity().keep();
            broker.ends = new EndRecorder(
                    files,
                    broker.part("broker", BrokerServer.class),
                    broker.controller().metadataCache()::currentImage);
            started = true;
            return broker;
        } finally {
            if (!started) {
                broker.close();
            }
        }
    }
}
