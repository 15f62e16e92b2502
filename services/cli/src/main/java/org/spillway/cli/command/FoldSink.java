package org.spillway.cli.command;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EventSink;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.rows.Rows;

/** Folds events in memory, and keeps of a closed group only what it adds to the totals. */
final class FoldSink implements EventSink {
    private final MemoryStore store = new MemoryStore();
    private final Fold fold;

    FoldSink(Protocol protocol) {
        fold = new Fold(protocol.trial(), store, FindingListener.NONE);
        fold.amend(protocol);
    }

    @Override
    public void accept(Event event) {
        fold.apply(event);
    }

    @Override
    public void closeGroup() {
        // A model needs everyone at once.
        if (requireNonNull(fold.protocol()).models().isEmpty()) {
            fold.settle();
            store.forgetPeople();
        }
    }

    Rows rows() {
        return fold.snapshot().rows();
    }

    Report report(View view, Report.@Nullable Cutoff cutoff) {
        if (view == View.CLOSED) {
            ModelFits.fitAll(fold, store);
        }
        return Reports.upTo(cutoff, fold.snapshot(), Report.AsOf.FILES, ComputedBy.now())
                .in(view);
    }
}
