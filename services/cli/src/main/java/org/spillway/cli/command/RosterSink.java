package org.spillway.cli.command;

import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EventSink;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;

/** Folds events as {@link FoldSink} does, and counts each closed group's people before it forgets them. */
final class RosterSink implements EventSink {
    private final Protocol protocol;
    private final MemoryStore store = new MemoryStore();
    private final Fold fold;
    private final ParticipantReader people;
    private final RosterBuilder rosterBuilder;

    RosterSink(Protocol protocol) {
        this.protocol = protocol;

        fold = new Fold(protocol.trial(), store, FindingListener.NONE);
        fold.amend(protocol);
        people = new ParticipantReader(store);
        rosterBuilder = new RosterBuilder(protocol);
    }

    @Override
    public void accept(Event event) {
        fold.apply(event);
        people.notice(event);
    }

    @Override
    public void closeGroup() {
        // A model needs everyone at once.
        if (protocol.models().isEmpty()) {
            count();
        }
    }

    private void count() {
        fold.settle();
        rosterBuilder.add(people);
        people.forget();
    }

    /** Once every event has been given. */
    ReportData reportData(View view, Report.@Nullable Cutoff cutoff) {
        if (view == View.CLOSED) {
            ModelFits.fitAll(fold, store);
        }
        Snapshot snapshot = fold.snapshot();
        count();
        return ReportData.of(
                protocol, Reports.upTo(cutoff, snapshot, Report.AsOf.FILES, ComputedBy.now()), rosterBuilder, view);
    }
}
