package org.spillway.server.monitor;

import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Overlaps;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;

/** A trial folded in memory from its ledger, as far as some offset. It can be taken further. */
final class TrialReplay {
    private final Fold fold;
    private final ParticipantReader people;
    private LedgerPosition position = LedgerPosition.START;

    /** Every entry up to and including this offset has been read. */
    long reached = -1;

    TrialReplay(String trial) {
        MemoryStore store = new MemoryStore();
        fold = new Fold(trial, store, FindingListener.NONE);
        people = new ParticipantReader(store);
    }

    void accept(LedgerMessage entry, long offset) {
        if (entry.foldInto(fold)) {
            position = position.after(entry, offset);
        }
        if (entry.message() instanceof Message.Statement statement) {
            people.notice(statement.event());
        }
    }

    /** They hold until the replay is taken further. */
    Reports reports() {
        if (position.offset() < 0) {
            throw new InputException("as_of is " + reached + ", which is before the trial's first entry");
        }
        return position.reports(fold, new RefitCache());
    }

    ReportData reportData(View view) {
        Reports reports = reports();
        Protocol protocol = fold.protocol();
        if (protocol == null) {
            throw new InputException("as_of is " + reached + ", which is before the trial's first protocol");
        }
        return ReportData.of(protocol, reports, new RosterBuilder(protocol).add(people), view);
    }

    Fold fold() {
        return fold;
    }

    Overlaps overlaps() {
        fold.settle();
        return Overlaps.of(people);
    }
}
