package org.spillway.benchmarks.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.spillway.topology.wire.Message;

/** One mode from start to end: bring it up, load it, cause each fault and see it recover, then audit. */
record FaultRun(Deployment.Layout layout, long seed, FaultLog journal) {
    /** The violations. No fault is begun after the end. */
    List<String> run(List<Fault> plan, Instant end) {
        try (Deployment deployment = new Deployment(layout)) {
            deployment.start();
            journal.say("Ready.");
            try (SteadyLoad load = new SteadyLoad(seed, deployment.instances())) {
                load.awaitProgress();
                strike(plan, end, deployment, load);
                load.finish();
                return audit(deployment, load);
            }
        } catch (ViolationException e) {
            return List.of(String.valueOf(e.getMessage()));
        } catch (CompletionException e) {
            return List.of(String.valueOf(e.getCause()));
        }
    }

    private void strike(List<Fault> plan, Instant end, Deployment deployment, SteadyLoad load) {
        FaultInjector injector = new FaultInjector(deployment, load, seed);
        Map<Fault, List<Double>> recoveries = new EnumMap<>(Fault.class);
        for (int i = 0; i < plan.size() && Instant.now().isBefore(end); i++) {
            Fault fault = plan.get(i);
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

    private List<String> audit(Deployment deployment, SteadyLoad load) {
        // Once these are answered, all that was stored is in the ledger.
        deployment.instances().forEach(instance -> Instance.awaitFresh(List.of(instance), load.trials()));
        StoredMessages stored = StoredMessages.read(deployment.kafka());
        List<String> violations = new ArrayList<>(EventAudit.of(load.sendings(), stored));
        for (String trial : load.trials()) {
            violations.addAll(
                    new ReportAudit(trial, layout.folder().resolve(trial)).of(stored.ledger(), deployment.instances()));
        }
        // The last looks and alerts come a moment after the last events.
        Waiting.within(
                Duration.ofMinutes(1),
                () -> LookAndAlertAudit.read(deployment.kafka())
                        .of(load.trials(), deployment.instances())
                        .isEmpty());
        LookAndAlertAudit watch = LookAndAlertAudit.read(deployment.kafka());
        violations.addAll(watch.of(load.trials(), deployment.instances()));
        SendCounts.Count events = load.sendings().ofEvents();
        long inLedger = stored.ledger().stream()
                .filter(Message.Statement.class::isInstance)
                .count();
        journal.say(
                "%d trials; events sent %d, acknowledged %d, in the ledger %d; %d looks, %d revisions of alerts",
                load.trials().size(),
                events.sent(),
                events.acknowledged(),
                inLedger,
                watch.looks().size(),
                watch.alerts().size());
        return violations;
    }
}
