package org.spillway.server.worker;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.spillway.avro.RefitRequest;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.topology.wire.Message;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.report.ModelOutcome;

/** Answers requests one at a time: reads the data cut from the ledger, and fits the model to it. */
final class ModelFitter {
    private final LedgerReader ledger;

    /** Each trial's last cut, while memory allows, so that the next need read only what is new. */
    private final Map<String, SoftReference<Cut>> cuts = new HashMap<>();

    ModelFitter(KafkaCluster cluster) {
        ledger = new LedgerReader(cluster);
    }

    ModelOutcome fit(RefitJob job) {
        RefitRequest request = job.request();
        String trial = request.getTrialId();
        // Taken out while it is extended, because one that fails on its way is at no known offset.
        Cut cut = Optional.ofNullable(cuts.remove(trial))
                .map(SoftReference::get)
                .filter(kept -> kept.offset <= request.getLedgerOffset())
                .orElseGet(() -> Cut.start(trial));
        ledger.read(trial, request.getLedgerPartition(), cut.offset + 1, request.getLedgerOffset(), (entry, offset) -> {
            if (entry.message() instanceof Message.Statement || entry.message() instanceof Message.Decided) {
                entry.foldInto(cut.fold, offset);
            }
        });
        cut.fold.complete();
        cuts.put(trial, new SoftReference<>(new Cut(cut.store, cut.fold, request.getLedgerOffset())));
        return ModelFits.attempt(trial, cut.store, job.plan(), job.asOf());
    }

    private record Cut(MemoryStore store, Fold fold, long offset) {
        static Cut start(String trial) {
            MemoryStore store = new MemoryStore();
            return new Cut(store, new Fold(trial, store, FindingListener.NONE), -1);
        }
    }
}
