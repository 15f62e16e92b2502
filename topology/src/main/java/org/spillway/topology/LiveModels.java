package org.spillway.topology;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.spillway.avro.RefitRequest;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.report.Report;

/** Asks the workers to refit a trial's models when their data change, and no more often than each one's plan allows. */
final class LiveModels {
    /** So that a load of many requests is fitted once, and not also after the first of them. */
    private static final long QUIET_MS = 1000;

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final TopicOutput output;

    /** The models whose data have changed since they were last asked for, with when that was first. */
    private final Map<String, Long> stale = new TreeMap<>();

    private final Map<String, Long> lastAsked = new HashMap<>();
    private long lastChange;

    LiveModels(String id, StreamStore store, Fold fold, TopicOutput output, long now) {
        this.id = id;
        this.store = store;
        this.fold = fold;
        this.output = output;
        store.staleModels().forEach(name -> stale.put(name, now));
    }

    void changed(Predicate<ModelPlan> affected, long now) {
        for (ModelPlan plan : plans()) {
            if (affected.test(plan)) {
                lastChange = now;
                if (stale.putIfAbsent(plan.name(), now) == null) {
                    store.saveStaleModels(stale.keySet());
                }
            }
        }
    }

    long dueAt() {
        long due = LiveTrial.NEVER;
        for (ModelPlan plan : plans()) {
            due = Math.min(due, dueAt(plan));
        }
        return due;
    }

    private long dueAt(ModelPlan plan) {
        Long since = stale.get(plan.name());
        if (since == null || !ModelFits.hasData(fold.summary())) {
            return LiveTrial.NEVER;
        }
        long every = plan.every().toMillis();
        Long asked = lastAsked.get(plan.name());
        return Math.max(asked == null ? 0 : asked + every, Math.min(lastChange + QUIET_MS, since + every));
    }

    /** A request names its data by their place in the ledger, so it is small however large they are. */
    void ask(Report.AsOf asOf, long now) {
        for (ModelPlan plan : plans()) {
            if (dueAt(plan) <= now) {
                String protocol = ProtocolWriter.json(requireNonNull(fold.protocol()));
                output.send(
                        Topic.REFIT_REQUESTS,
                        id + "/" + plan.name(),
                        new RefitRequest(
                                id,
                                plan.name(),
                                protocol,
                                asOf.protocolVersion(),
                                output.partition(),
                                requireNonNull(asOf.offset()),
                                asOf.time()));
                lastAsked.put(plan.name(), now);
                stale.remove(plan.name());
                store.saveStaleModels(stale.keySet());
            }
        }
    }

    private List<ModelPlan> plans() {
        Protocol protocol = fold.protocol();
        return protocol == null ? List.of() : protocol.models();
    }
}
