package org.spillway.trial.refit;

import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Report;

/** The reports on a set of events, with no ledger and no server. */
public final class BatchReports {
    private BatchReports() {}

    public static Reports of(Protocol protocol, Iterable<Event> events) {
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold(protocol.trial(), store, FindingListener.NONE);
        fold.amend(protocol);
        events.forEach(fold::apply);
        ModelFits.fitAll(fold, store);
        return new Reports(fold.snapshot(), Report.AsOf.FILES);
    }
}
