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
record Campaign(Site.Layout layout, long seed, Journal journal) {
    /** The violations. No fault is begun after the end. */
    List<String> run(List<Fault> plan, Instant end) {
        try (Site site = new Site(layout)) {
            site.start();
            journal.say("Ready.");
            try (Load load = new Load(seed, site.instances())) {
                load.awaitProgress();
                strike(plan, end, site, load);
                load.finish();
                return audit(site, load);
            }
        } catch (Violation e) {
            return List.of(String.valueOf(e.getMessage()));
        } catch (CompletionException e) {
            return List.of(String.valueOf(e.getCause()));
        }
    }

    private void strike(List<Fault> plan, Instant end, Site site, Load load) {
        Saboteur saboteur = new Saboteur(site, load, seed);
        Map<Fault, List<Double>> recoveries = new EnumMap<>(Fault.class);
        for (int i = 0; i < plan.size() && Instant.now().isBefore(end); i++) {
            Fault fault = plan.get(i);
            saboteur.dawdle();
            journal.say("%d of %d: %s", i + 1, plan.size(), fault);
            String how = saboteur.cause(fault);
            long ended = System.nanoTime();
            site.awaitHealth();
            double ready = (System.nanoTime() - ended) / 1e9;
            saboteur.othersAnswer(null);
            journal.say("  %s: ready after %.1f s, fresh after %.1f s", how, ready, (System.nanoTime() - ended) / 1e9);
            recoveries.computeIfAbsent(fault, unused -> new ArrayList<>()).add(ready);
            load.awaitProgress();
            site.awaitHealth();
            site.endSupervision();
        }
        recoveries.forEach((fault, seconds) -> {
            Collections.sort(seconds);
            journal.say(
                    "%s: %d times, ready again after %.1f s (median), %.1f s (slowest)",
                    fault, seconds.size(), seconds.get(seconds.size() / 2), seconds.get(seconds.size() - 1));
        });
    }

    private List<String> audit(Site site, Load load) {
        // Once these are answered, all that was stored is in the ledger.
        site.instances().forEach(instance -> Instance.awaitFresh(List.of(instance), load.trials()));
        Stored stored = Stored.read(site.kafka());
        List<String> violations = new ArrayList<>(EventAudit.of(load.sendings(), stored));
        for (String trial : load.trials()) {
            violations.addAll(
                    new ReportAudit(trial, layout.folder().resolve(trial)).of(stored.ledger(), site.instances()));
        }
        // The last looks and alerts come a moment after the last events.
        Waiting.within(
                Duration.ofMinutes(1),
                () -> WatchAudit.read(site.kafka())
                        .of(load.trials(), site.instances())
                        .isEmpty());
        WatchAudit watch = WatchAudit.read(site.kafka());
        violations.addAll(watch.of(load.trials(), site.instances()));
        Sendings.Count events = load.sendings().ofEvents();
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
