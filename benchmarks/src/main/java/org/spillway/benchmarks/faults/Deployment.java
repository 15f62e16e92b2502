package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.command.Spillway;

/** All the processes of one mode. Closing it ends them and unmounts their disks, as does the end of this JVM. */
final class Deployment implements AutoCloseable {
    /** Where a site lives, whether its disks may be mounted, and whether the launcher starts Spillway. */
    record Layout(Mode mode, Path folder, boolean mount, boolean launcher) {}

    private final Layout layout;
    private final Ports ports = new Ports();
    private final List<NodeDisk> disks = new ArrayList<>();
    private final List<ServerProcess> nodes = new CopyOnWriteArrayList<>();
    private final List<ServerProcess> brokers = new ArrayList<>();
    private final List<Instance> instances = new ArrayList<>();
    private final Quorum quorum = Quorum.on(ports);
    private final int registryPort = ports.next();
    private final KafkaObserver kafka;
    private final Network network = new Network();
    private @Nullable ServerProcess registry;
    private @Nullable ServerProcess receiver;
    private @Nullable ServerProcess worker;
    private boolean closed;

    Deployment(Layout layout) {
        this.layout = layout;
        String servers = isCluster()
                ? quorum.bootstrapServers()
                : Ports.HOST + ":" + quorum.clients().get(0).own();
        kafka = new KafkaObserver(servers, URI.create("http://" + Ports.HOST + ":" + registryPort));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    void start() {
        int port = ports.next();
        receiver = start(
                "receiver",
                disk("receiver", false),
                ChildMain.command(
                        32,
                        ReceiverProcess.class.getName(),
                        List.of(deliveries().toString(), Integer.toString(port))));
        FaultLog.append(
                file("sinks.yaml"),
                "sinks: [{name: board, url: 'http://" + Ports.HOST + ":" + port
                        + "', secret: the secret of the suite, view: closed}]\n");
        worker = node(
                "worker",
                disk("worker", false),
                ChildMain.command(
                        192,
                        Spillway.class.getName(),
                        List.of(
                                "serve",
                                "--roles=worker",
                                "--port=0",
                                "--bootstrap-servers=" + kafka.servers(),
                                "--schema-registry=" + kafka.registry())));
        if (isCluster()) {
            startCluster();
            List<String> outside = List.of(
                    "--bootstrap-servers=" + kafka.servers(),
                    "--schema-registry=" + kafka.registry(),
                    "--partitions=2",
                    "--kafka-config=" + tuning());
            startInstance("spillway-a", outside);
            startInstance("spillway-b", outside);
        } else {
            startInstance(
                    "spillway",
                    List.of("--kafka-port=" + quorum.clients().get(0).own(), "--registry-port=" + registryPort));
        }
        awaitHealth();
    }

    /** Fewer commits leave the machine to the recoveries, and a fault then nearly always finds a transaction open. */
    private Path tuning() {
        Path file = file("client.properties");
        FaultLog.append(file, "commit.interval.ms=1000\n");
        return file;
    }

    private void startCluster() {
        NodeDisk files = disk("registry", false);
        registry = start(
                "registry",
                files,
                ChildMain.command(
                        64,
                        RegistryProcess.class.getName(),
                        List.of(files.data().toString(), Integer.toString(registryPort))));
        for (int i = 0; i < Quorum.SIZE; i++) {
            String name = "broker-" + i;
            NodeDisk disk = disk(name, layout.mount());
            brokers.add(start(name, disk, quorum.prepare(i, disk.data(), file(name + ".properties"))));
            network.relay(quorum.clients().get(i), brokers.get(i));
            network.relay(quorum.controllers().get(i), brokers.get(i));
        }
        awaitHealth();
    }

    private void startInstance(String name, List<String> options) {
        NodeDisk disk = disk(name, layout.mount());
        int port = ports.next();
        List<String> serve = new ArrayList<>(List.of(
                "serve",
                "--data-dir=" + disk.data(),
                "--port=" + port,
                "--roles=intake,processor,monitor",
                "--alert-sinks=" + file("sinks.yaml")));
        serve.addAll(options);
        List<String> command = layout.launcher()
                ? Stream.concat(Stream.of(System.getProperty("spillway.launcher")), serve.stream())
                        .toList()
                : ChildMain.command(512, Spillway.class.getName(), serve);
        instances.add(new Instance(start(name, disk, command), port));
    }

    private synchronized NodeDisk disk(String name, boolean mount) {
        NodeDisk disk = NodeDisk.at(layout.folder().resolve(name), mount && !closed);
        disks.add(disk);
        return disk;
    }

    private ServerProcess node(String name, NodeDisk disk, List<String> command) {
        ServerProcess node = new ServerProcess(name, disk, layout.folder(), command);
        nodes.add(node);
        return node;
    }

    private synchronized ServerProcess start(String name, NodeDisk disk, List<String> command) {
        ServerProcess node = node(name, disk, command);
        if (!closed) {
            node.start();
        }
        return node;
    }

    /** Waits until every replica is in step and every instance is ready. */
    void awaitHealth() {
        if (isCluster()) {
            await("the brokers to be in step", () -> {
                // Each question takes a new client, which would otherwise compete with a broker that is starting.
                Waiting.pass(Duration.ofSeconds(1));
                boolean inStep = kafka.isInStep(Quorum.SIZE);
                if (!inStep) {
                    brokers.forEach(Deployment::restartIfReplicaFailed);
                }
                return inStep;
            });
            await("the registry", kafka::registryAnswers);
        }
        instances.forEach(instance -> await(instance.node() + " to be ready", instance::isReady));
    }

    /**
     * A power cut can leave a broker an index of transactions without their log. It then gives up that replica until
     * it is started again, which its operator would do.
     */
    private static void restartIfReplicaFailed(ServerProcess broker) {
        if (broker.saidSinceStart().contains("marked as failed")) {
            System.out.print(FaultLog.line("  " + broker + " has given up a replica, and is restarted"));
            broker.kill();
            broker.start();
        }
    }

    private void await(String awaited, BooleanSupplier condition) {
        Waiting.until(awaited, () -> {
            nodes.stream().filter(ServerProcess::hasQuit).findAny().ifPresent(node -> {
                throw new ViolationException(node + " ended by itself");
            });
            return condition.getAsBoolean();
        });
    }

    /** From now on, a process that ends by itself is a violation again. */
    void endSupervision() {
        nodes.forEach(node -> node.supervise(false));
    }

    boolean isCluster() {
        return layout.mode() == Mode.CLUSTER;
    }

    List<Instance> instances() {
        return instances;
    }

    List<ServerProcess> brokers() {
        return brokers;
    }

    ServerProcess registry() {
        return requireNonNull(registry);
    }

    ServerProcess receiver() {
        return requireNonNull(receiver);
    }

    /** It runs only during its own fault. */
    ServerProcess worker() {
        return requireNonNull(worker);
    }

    Network network() {
        return network;
    }

    /** Beside the logs. */
    Path file(String name) {
        return layout.folder().resolve(name);
    }

    Path deliveries() {
        return file("deliveries.txt");
    }

    /** Why this machine cannot cause the fault, or null if it can. */
    @Nullable
    String obstacle(Fault fault) {
        if (fault == Fault.POWER_CUT && !instances.get(0).node().disk().mounted()) {
            return "it needs the right to mount a file system";
        }
        return fault == Fault.CLOCK_JUMP && ClockJump.library().isEmpty() ? "it needs libfaketime" : null;
    }

    KafkaObserver kafka() {
        return kafka;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            nodes.forEach(ServerProcess::retire);
            network.close();
            disks.forEach(NodeDisk::close);
        }
    }
}
