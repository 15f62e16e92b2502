package org.spillway.admin.rebuild;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.topology.state.AlertReview;
import org.spillway.topology.state.HistoryOffsets;
import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.LookCorrections;
import org.spillway.trial.fold.ModelState;
import org.spillway.trial.interim.DataArrival;
import org.spillway.trial.interim.LookHold;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** One trial, folded again from its ledger into the state that the stream would hold, but with no look or alert made anew. */
final class TrialRebuild {
    private final String id;
    private final int partition;
    private final StreamStore store;
    private final Fold fold;
    private final PublishedResults published;
    private final Map<String, ParticipantFinding> findings = new TreeMap<>();
    private final List<String> amendments = new ArrayList<>();

    /** The offset at which each model's data last changed. */
    private final Map<String, Long> changed = new TreeMap<>();

    private @Nullable ProtocolVersion inForce;
    private LedgerPosition position;
    private DataArrival arrival = DataArrival.NONE;
    private long entries;
    private final LookCorrections corrections;
    private LedgerChain chain = LedgerChain.EMPTY;
    private LookHold hold = LookHold.NONE;

    TrialRebuild(String id, int partition, TrialStores stores, PublishedResults published) {
        this.id = id;
        this.partition = partition;
        this.published = published;
        store = new StreamStore(stores, id);
        position = store.position();
        fold = new Fold(
                id,
                store,
                (finding, participant, count) -> findings.compute(
                        id + "/" + finding.kind() + "/" + participant,
                        (key, former) ->
                                count == 0 ? null : new ParticipantFinding(id, finding.kind(), participant, count)));
        corrections = new LookCorrections(fold);
    }

    void accept(LedgerMessage entry, long offset, byte[] value) {
        chain = chain.after(entry, offset, value);
        if (++entries % 10_000 == 0) {
            fold.settle();
        }
        if (entry.message() instanceof Message.Request request) {
            int more = request.action() == Message.Action.DEAD_LETTER
                    ? 1
                    : request.action() == Message.Action.RESENT ? -1 : 0;
            arrival = new DataArrival(arrival.accruedAt(), Math.max(0, arrival.deadLetters() + more));
        }
        long arrivals = fold.arrivals();
        Protocol before = fold.protocol();
        int looks = (int) published.looks.values().stream()
                .filter(look -> requireNonNull(look.asOf().offset()) < offset)
                .count();
        if (entry.message() instanceof Message.Statement statement
                && !fold.status().locked()) {
            corrections.before(statement.event(), looks);
            entry.foldInto(fold, offset);
            corrections.after(statement.event(), looks);
        } else if (!entry.foldInto(fold, offset)) {
            return;
        }
        position = position.after(entry, offset);
        if (fold.arrivals() > arrivals) {
            arrival = new DataArrival(entry.receivedAt(), arrival.deadLetters());
        }
        if (entry.message() instanceof Message.Statement statement) {
            plans().stream()
                    .filter(plan -> plan.reads(statement.event()))
                    .forEach(plan -> changed.put(plan.name(), offset));
        } else if (entry.message() instanceof Message.Amendment amendment) {
            // Whether a look was held is not published. Any that is due after such an amendment waits.
            hold = looks < published.looks.size() ? hold : hold.amended(before, amendment.protocol());
            int version = fold.summary().protocolVersion();
            inForce = new ProtocolVersion(
                    id, version, partition, offset, Times.instant(entry.receivedAt()), amendment.text());
            amendments.add("version " + version + ", " + amendment.fingerprint());
            plans().forEach(plan -> changed.put(plan.name(), offset));
        }
    }

    /**
     * Completes the stores, and writes what else is derived from the trial. Its report is left for the stream to publish,
     * unless that is the one published last.
     *
     * @param end of the trial's partition of the ledger
     */
    RebuildResult finish(long end, Instant now, TransactionalWriter out) {
        // An erasure can take the last entries away, and a data cut that has been shown must stay in reach.
        published.lastCut().ifPresent(shown -> {
            long offset = requireNonNull(shown.offset());
            if (offset > position.offset() && offset < end) {
                position = new LedgerPosition(
                        offset,
                        Times.micros(Instant.parse(shown.time())),
                        position.methodVersion(),
                        -1,
                        position.reportedBy());
            }
        });
        if (position.offset() >= 0) {
            boolean reported = isReported(position.reports(fold, new RefitCache()));
            store.flush();
            store.save(position.reportedTo(reported ? position.offset() : -1));
            store.save(history(reported));
            store.save(chain);
            store.saveStaleModels(
                    plans().stream().map(ModelPlan::name).filter(this::isStale).toList());
        }
        if (position.offset() >= 0 || arrival.deadLetters() > 0) {
            // A review raises only what is not raised already, and takes only a look that is still due.
            store.save(new AlertReview(arrival, true, hold));
        }
        published.looks.values().forEach(store::save);
        published.alerts.values().forEach(store::save);
        published.lists.forEach(store.randomizations()::save);
        published.randomizations.forEach(store.randomizations()::save);
        publish(now, out);
        return new RebuildResult(
                position.offset() < 0 ? 0 : 1, entries, published.looks.size(), published.alerts.size());
    }

    private boolean isReported(Reports reports) {
        return Stream.of(View.values()).allMatch(view -> reports.in(view).equals(published.reports.get(view)));
    }

    /** The spacing of the history is not published, so it starts again from every report. */
    private HistoryOffsets history(boolean reported) {
        long since = inForce == null ? 0 : inForce.getLedgerOffset();
        List<Long> offsets = List.copyOf(published.history.subSet(since, true, position.offset(), reported));
        return new HistoryOffsets(1, offsets.subList(Math.max(0, offsets.size() - HistoryKey.MOST), offsets.size()));
    }

    private boolean isStale(String model) {
        ModelState held = store.model(model);
        Report.AsOf fitted = held == null ? null : held.latest().asOf();
        return fitted == null
                || fitted.offset() == null
                || fitted.offset() < changed.getOrDefault(model, 0L)
                || (published.erasedAt != null && fitted.offset() < position.offset());
    }

    private void publish(Instant now, TransactionalWriter out) {
        published.findings.forEach((key, place) -> {
            if (!findings.containsKey(key)) {
                out.remove(Topic.FINDINGS, place, key);
            }
        });
        findings.forEach((key, finding) -> out.put(Topic.FINDINGS, key, finding));
        if (inForce != null) {
            out.put(Topic.TRIALS, id, inForce);
        }
        if (!fold.status().steps().isEmpty()) {
            out.putResult(Topic.STATUSES, id, fold.status());
        }
        // The stream may have stopped before it reached an amendment, and now never will.
        amendments.stream()
                .filter(detail -> !published.amendments.contains(detail))
                .forEach(detail -> out.put(Topic.AUDIT, id, AuditAction.PROTOCOL_CHANGED.byStream(id, now, detail)));
    }

    private List<ModelPlan> plans() {
        Protocol protocol = fold.protocol();
        return protocol == null ? List.of() : protocol.models();
    }
}
