package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.spillway.cli.command.Spillway;
import org.spillway.topology.wire.Message;

/** One mode from start to end: bring it up, load it, cause each fault and see it recover, then audit. */
record FaultRun(Deployment.Layout layout, long seed, FaultLog journal) {
    /** The violations. No fault is begun after the end. */
    List<String> run(List<Fault> plan, Instant end) throws IOException {
        try (Deployment deployment = new Deployment(layout)) {
            deployment.start();
            journal.say("Ready.");
            try (SteadyLoad load = new SteadyLoad(seed, deployment.instances())) {
                load.awaitProgress();
                FaultInjector injector = new FaultInjector(deployment, load, seed);
                strike(plan, end, deployment, load, injector);
                load.finish();
                return audit(deployment, load, injector.modelled.hasBegun());
            }
        } catch (ViolationException e) {
            return List.of(String.valueOf(e.getMessage()));
        } catch (CompletionException e) {
            return List.of(String.valueOf(e.getCause()));
        }
    }

    private void strike(List<Fault> plan, Instant end, Deployment deployment, SteadyLoad load, FaultInjector injector)
            throws IOException {
        Map<Fault, List<Double>> recoveries = new EnumMap<>(Fault.class);
        for (int i = 0; i < plan.size() && Instant.now().isBefore(end); i++) {
            Fault fault = plan.get(i);
            String obstacle = deployment.obstacle(fault);
            if (obstacle != null) {
                journal.say("%d of %d: %s is SKIPPED, since %s", i + 1, plan.size(), fault, obstacle);
                continue;
            }
            injector.dawdle();
            journal.say("%d of %d: %s", i + 1, plan.size(), fault);
            String how = injector.cause(fault);
            long ended = System.nanoTime();
            deployment.awaitHealth();
            double ready = (System.nanoTime() - ended) / 1e9;
            injector.othersAnswer(null);
            journal.say("  %s: ready after %.1f s, fresh after %.1f s", how, ready, (System.nanoTime() - ended) / 1e9);
            recoveries.computeIfAbsent(fault, unused -> new ArrayList<>()).add(ready);
            load.awaitProgress();
            deployment.awaitHealth();
            deployment.endSupervision();
        }
        recoveries.forEach((fault, seconds) -> {
            Collections.sort(seconds);
            journal.say(
                    "%s: %d times, ready again after %.1f s (median), %.1f s (slowest)",
                    fault, seconds.size(), seconds.get(seconds.size() / 2), seconds.get(seconds.size() - 1));
        });
    }

    private List<String> audit(Deployment deployment, SteadyLoad load, boolean modelled) {
        // Once these are answered, all that was stored is in the ledger.
        deployment.instances().forEach(instance -> Instance.awaitFresh(List.of(instance), load.trials()));
        Instance.awaitFresh(deployment.instances(), List.of(RandomizedTrial.ID));
        StoredMessages stored = StoredMessages.read(deployment.kafka());
        List<String> violations = new ArrayList<>(EventAudit.of(load.sendings(), stored));
        for (String trial : Stream.concat(
                        load.trials().stream(), Stream.of(ModelTrial.ID).filter(id -> modelled))
                .toList()) {
            violations.addAll(
                    new ReportAudit(trial, layout.folder().resolve(trial)).of(stored.ledger(), deployment.instances()));
        }
        violations.addAll(load.randomized.audit(stored.ledger()));
        // The last looks and alerts come a moment after the last events.
        Waiting.within(
                Duration.ofMinutes(1),
                () -> LookAndAlertAudit.read(deployment.kafka())
                        .of(load.trials(), deployment.instances())
                        .isEmpty());
        LookAndAlertAudit watch = LookAndAlertAudit.read(deployment.kafka());
        violations.addAll(watch.of(load.trials(), deployment.instances()));
        Waiting.within(
                Waiting.LIMIT,
                () -> DeliveryAudit.of(deployment.deliveries(), watch.alerts()).isEmpty());
        violations.addAll(DeliveryAudit.of(deployment.deliveries(), watch.alerts()));
        violations.addAll(verify(deployment.kafka()));
        SendCounts.Count events = load.sendings().ofEvents();
        long inLedger = stored.ledger().stream()
                .filter(Message.Statement.class::isInstance)
                .count();
        journal.say(
                "%d trials; events sent %d, acknowledged %d, in the ledger %d; %d looks, %d revisions of alerts, %d randomizations",
                load.trials().size(),
                events.sent(),
                events.acknowledged(),
                inLedger,
                watch.looks().size(),
                watch.alerts().size(),
                load.randomized.size());
        return violations;
    }

    private List<String> verify(KafkaObserver kafka) {
        StringWriter out = new StringWriter();
        String[] command = {"verify", "--bootstrap-servers=" + kafka.servers(), "--schema-registry=" + kafka.registry()
        };
        int status = Spillway.run(command, new PrintWriter(out), new PrintWriter(out), Map.of());
        out.toString().lines().filter(line -> line.contains("Note:")).forEach(line -> journal.say("%s", line));
        return status == 0 ? List.of() : List.of("spillway verify says: " + out);
    }
}
