package org.spillway.admin.verify;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.stats.numeric.Estimate;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.topology.replay.TrialReplay;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.interim.Look;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.version.Versions;

/** Folds one partition of the ledger again, and compares each trial's looks and latest report with what comes out. */
final class ReplayCheck {
    private final TopicCodec codec;
    private final ShownResults shown;
    private final Map<String, Trial> trials = new HashMap<>();
    private final List<String> problems;
    private final List<String> notes;

    private static final class Trial {
        final TrialReplay replay;

        /** Kept only for a trial with a look at a cutoff. */
        @Nullable
        List<TrialLedger.Entry> entries;

        /** What to compare at each data cut. */
        final NavigableMap<Long, List<Consumer<Reports>>> due = new TreeMap<>();

        Trial(String id) {
            replay = new TrialReplay(id);
        }

        void compareBefore(long offset) {
            while (!due.isEmpty() && due.firstKey() < offset) {
                Reports reports = replay.reports();
                due.pollFirstEntry().getValue().forEach(comparison -> comparison.accept(reports));
            }
        }
    }

    ReplayCheck(TopicCodec codec, ShownResults shown, List<String> problems, List<String> notes) {
        this.codec = codec;
        this.shown = shown;
        this.problems = problems;
        this.notes = notes;
    }

    void note(TopicRecord row) {
        row.entry(codec).ifPresent(entry -> {
            Trial trial = trials.computeIfAbsent(row.keyText(), this::start);
            trial.compareBefore(row.offset());
            trial.replay.accept(entry, row.offset());
            if (trial.entries != null) {
                trial.entries.add(new TrialLedger.Entry(entry, row.offset()));
            }
        });
    }

    void finish() {
        trials.values().forEach(trial -> trial.compareBefore(Long.MAX_VALUE));
    }

    private Trial start(String id) {
        Trial trial = new Trial(id);
        BiConsumer<Report.AsOf, Consumer<Reports>> at = (cut, comparison) -> trial.due
                .computeIfAbsent(requireNonNull(cut.offset()), none -> new ArrayList<>())
                .add(comparison);
        shown.looks.stream().filter(look -> look.result().trial().equals(id)).forEach(look -> {
            String cutoff = look.result().cutoff();
            if (cutoff != null && trial.entries == null) {
                trial.entries = new ArrayList<>();
            }
            at.accept(
                    look.result().asOf(),
                    reports -> compare(look.result(), look.at(), cutoff == null ? reports : upTo(cutoff, id, trial)));
        });
        Optional.ofNullable(shown.reports.get(id))
                .ifPresent(report ->
                        at.accept(report.result().asOf(), reports -> compare(report.result(), report.at(), reports)));
        return trial;
    }

    private static Reports upTo(String cutoff, String id, Trial trial) {
        return TrialReplay.upTo(
                        LocalDate.parse(cutoff),
                        new TrialLedger(
                                id,
                                reader -> requireNonNull(trial.entries)
                                        .forEach(entry -> reader.accept(entry.message(), entry.offset()))))
                .reports();
    }

    private void compare(Look look, Instant at, Reports reports) {
        PrimaryEffect primary = reports.primary();
        Estimate overall = primary == null || primary.egonetworks() != look.egonetworks() ? null : primary.overall();
        if (overall == null || overall.value() != look.estimate() || overall.se() != look.se()) {
            differs("Look " + look.look(), look.trial(), look.computedBy(), at);
        }
    }

    private void compare(ClosedReport report, Instant at, Reports reports) {
        ClosedReport again = reports.closed();
        if (!List.of(
                        report.counts(),
                        report.findings(),
                        report.analyses(),
                        report.models(),
                        report.retention(),
                        report.safety())
                .equals(List.of(
                        again.counts(),
                        again.findings(),
                        again.analyses(),
                        again.models(),
                        again.retention(),
                        again.safety()))) {
            differs("The latest report", report.trial(), report.computedBy(), at);
        }
    }

    private void differs(String what, String trial, ComputedBy by, Instant at) {
        String text = what + " of the trial " + trial + " differs from what the ledger now gives at its data cut";
        if (by.methodVersion() != Versions.methods()) {
            notes.add(text + ". It was computed by version " + by.methodVersion() + " of the methods.");
        } else if (shown.isExcused(trial, at) || shown.wasMendedSince(at)) {
            notes.add(text + ". The audit trail has an erasure, a mend or a salvage since.");
        } else {
            problems.add(text + ".");
        }
    }
}
