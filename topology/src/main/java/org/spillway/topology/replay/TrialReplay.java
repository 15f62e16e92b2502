package org.spillway.topology.replay;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.trial.cutoff.CutoffFilter;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;

/** A trial folded in memory from its ledger, as far as some offset. Unless it has a cutoff, it can be taken further. */
public final class TrialReplay {
    private final MemoryStore store = new MemoryStore();
    private final ParticipantReader people = new ParticipantReader(store);
    private final Fold fold;
    private LedgerPosition position = LedgerPosition.START;
    private Report.@Nullable Cutoff cutoff;

    public TrialReplay(String trial) {
        fold = new Fold(trial, store, FindingListener.NONE);
    }

    /** Of the facts that had happened by the end of a day. The workers' fits are of other data, so it has none. */
    public static TrialReplay upTo(LocalDate cutoff, TrialLedger ledger) {
        CutoffFilter filter = ledger.filter(cutoff);
        TrialReplay replay = new TrialReplay(ledger.trial());
        ledger.entries().accept((entry, offset) -> {
            if (entry.message() instanceof Message.Statement statement && !filter.keeps(statement.event())) {
                replay.position =
                        replay.fold.status().locked() ? replay.position : replay.position.after(entry, offset);
            } else if (!(entry.message() instanceof Message.FittedModel)) {
                replay.accept(entry, offset);
            }
        });
        replay.cutoff = filter.finish();
        return replay;
    }

    public void accept(LedgerMessage entry, long offset) {
        if (entry.foldInto(fold, offset)) {
            position = position.after(entry, offset);
        }
        if (entry.message() instanceof Message.Statement statement) {
            people.notice(statement.event());
        }
    }

    /** Fits the protocol's models here and now, as {@code analyze} does. */
    public TrialReplay withModels() {
        ModelFits.fitAll(fold, store);
        return this;
    }

    /** They hold until the replay is taken further. */
    public Reports reports() {
        if (position.offset() < 0) {
            throw new InputException("that data cut is before the trial's first entry");
        }
        return Reports.upTo(
                cutoff, fold.snapshot(), position.cut(fold), ComputedBy.onDataFrom(position.methodVersion()));
    }

    public ReportData reportData(View view) {
        Reports reports = reports();
        Protocol protocol = protocol();
        return ReportData.of(protocol, reports, new RosterBuilder(protocol).add(people), view);
    }

    public Protocol protocol() {
        Protocol protocol = fold.protocol();
        if (protocol == null) {
            throw new InputException("that data cut is before the trial's first protocol");
        }
        return protocol;
    }

    public Fold fold() {
        return fold;
    }

    /** With all that has been applied. */
    public ParticipantReader people() {
        fold.complete();
        return people;
    }
}
