package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Causes faults, and ends them as an operator or a supervisor would. The seed decides whom, and for how long. */
final class FaultInjector {
    /** Past the stream's session (15 s), and past its transactions (10 s) with the broker's sweep of them (10 s). */
    private static final Duration PAST_TIME_OUTS = Duration.ofSeconds(21);

    private final Deployment deployment;
    private final SteadyLoad load;
    private final Random random;
    final ModelTrial modelled;
    private int strangers;

    FaultInjector(Deployment deployment, SteadyLoad load, long seed) {
        this.deployment = deployment;
        this.load = load;
        random = new Random(seed);
        modelled = new ModelTrial(deployment.instances().get(0), load.sendings(), random);
    }

    /** Returns, with a description, once the cause is gone. Recovery may take longer. */
    String cause(Fault fault) throws IOException {
        return switch (fault) {
            case KILL_INSTANCE -> kill(any(deployment.instances()));
            case KILL_BROKER -> killBroker(any(deployment.brokers()));
            case PAUSE -> pause(any(deployment.instances()));
            case REGISTRY_OUTAGE -> registryOutage();
            case DELETE_STATE -> deleteState(any(deployment.instances()).node());
            case FULL_DISK -> fillDisk(anyNode());
            case DAMAGE_FILE -> new FileDamage(any(deployment.instances()), random).cause();
            case POWER_CUT -> cutPower(anyNode());
            case CLOCK_JUMP ->
                new ClockJump(any(deployment.instances()), deployment.file("clock"))
                        .cause(Duration.ofMinutes(any(List.of(2, 50, 26 * 60))), random.nextBoolean());
            case NETWORK_SPLIT -> split(anyNode());
            case KILL_WORKER -> modelled.killWorker(deployment.worker());
            case KILL_RECEIVER -> killReceiver();
        };
    }

    private ServerProcess anyNode() {
        return deployment.isCluster() && random.nextBoolean()
                ? any(deployment.brokers())
                : any(deployment.instances()).node();
    }

    private static String cutPower(ServerProcess node) {
        node.kill();
        node.disk().cutPower();
        node.start();
        return node.toString();
    }

    private String split(ServerProcess node) {
        Duration length =
                random.nextBoolean() ? PAST_TIME_OUTS : Duration.ofSeconds(2).plus(upTo(8));
        deployment.network().isolate(node);
        Waiting.pass(length);
        deployment.network().heal();
        return node + ", cut off for " + length.toSeconds() + " s";
    }

    private String killReceiver() {
        Duration outage = Duration.ofSeconds(1).plus(upTo(5));
        deployment.receiver().kill();
        Waiting.pass(outage);
        deployment.receiver().start();
        return "the receiver, down for " + outage.toSeconds() + " s";
    }

    /** So that a fault falls anywhere in the cycle of commits. */
    void dawdle() {
        Waiting.pass(upTo(2));
    }

    private String kill(Instance victim) {
        ServerProcess node = victim.node();
        node.kill();
        String how = node.toString();
        int variant = random.nextInt(3);
        if (variant == 0) {
            node.start();
            Waiting.pass(upTo(8));
            node.kill();
            how += ", and again as it started";
        } else if (variant == 1 && deployment.isCluster()) {
            othersAnswer(victim);
            how += ", down until the other had taken over";
        } else if (variant == 1) {
            Waiting.pass(PAST_TIME_OUTS);
            how += ", down until its transaction had run out";
        }
        node.start();
        return how;
    }

    private String killBroker(ServerProcess broker) {
        broker.kill();
        boolean brief = random.nextBoolean();
        if (!brief) {
            load.awaitProgress();
            othersAnswer(null);
        }
        broker.start();
        return broker + (brief ? "" : ", down until the service worked without it");
    }

    private String pause(Instance victim) {
        victim.node().signal("STOP");
        Waiting.pass(PAST_TIME_OUTS);
        othersAnswer(victim);
        victim.node().signal("CONT");
        return victim.node().toString();
    }

    private String registryOutage() {
        ForeignSchemaProducer stranger =
                new ForeignSchemaProducer(deployment.kafka(), any(load.current()), ++strangers);
        deployment.registry().kill();
        stranger.send(load.sendings());
        Duration outage = Duration.ofSeconds(5).plus(upTo(20));
        Waiting.pass(outage);
        deployment.registry().start();
        return outage.toSeconds() + " s, with a record in a new schema waiting";
    }

    private String deleteState(ServerProcess node) {
        // On a cluster the whole data folder may go, and the instance's id with it.
        boolean all = deployment.isCluster() && random.nextBoolean();
        node.kill();
        NodeDisk.delete(all ? node.disk().data() : node.disk().data().resolve("streams"));
        node.start();
        return node + (all ? ", its whole folder" : ", its stores");
    }

    /** A process may end over a full disk. Kafka's brokers do. */
    private String fillDisk(ServerProcess node) {
        boolean restart = random.nextInt(3) == 0;
        node.disk().fill(node);
        if (restart) {
            node.kill();
            node.start();
        }
        boolean quit = Waiting.within(Duration.ofSeconds(12), () -> {
            node.disk().fill(node);
            return node.hasQuit();
        });
        node.disk().free(node);
        // A write that failed at the last moment may still end it.
        node.supervise(true);
        return node
                + (node.disk().mounted() ? "" : " (file size limit)")
                + (restart ? ", restarted on it" : "")
                + (quit ? ", which ended" : "");
    }

    /** Waits for a fresh report of every running trial, from the instances that are not away. */
    void othersAnswer(@Nullable Instance away) {
        List<Instance> others = deployment.instances().stream()
                .filter(instance -> !instance.equals(away))
                .toList();
        if (!others.isEmpty()) {
            Instance.awaitFresh(others, load.current());
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Duration upTo(int seconds) {
        return Duration.ofMillis(random.nextInt(1000 * seconds));
    }
}
