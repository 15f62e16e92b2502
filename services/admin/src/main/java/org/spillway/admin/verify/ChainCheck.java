package org.spillway.admin.verify;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.report.Report;

/** Hashes each trial's ledger again, and compares that with the chains that its results were published with. */
final class ChainCheck {
    private final TopicCodec codec;
    private final ShownResults shown;
    private final Map<String, Trial> trials = new TreeMap<>();

    private static final class Trial {
        /** The chains that are yet to be met, by their text. */
        final Map<String, LedgerChain> expected = new HashMap<>();

        final Set<Long> starts = new HashSet<>();
        final Set<Long> ends = new HashSet<>();

        /** The first is of the whole ledger. Another starts where an upgraded trial's chain began. */
        final List<LedgerChain> running = new ArrayList<>(List.of(LedgerChain.EMPTY));

        long agreedTo = -1;
        long entries;

        void expect(LedgerChain chain) {
            expected.put(chain.text(), chain);
            starts.add(chain.from());
            ends.add(chain.to());
        }
    }

    /** The known chains are those that someone noted earlier, by trial. */
    ChainCheck(TopicCodec codec, ShownResults shown, Map<String, LedgerChain> known) {
        this.codec = codec;
        this.shown = shown;
        shown.chains.forEach((id, chains) -> chains.stream()
                .filter(chain -> !shown.isExcused(id, chain.at()))
                .forEach(chain -> trial(id).expect(chain.result())));
        known.forEach((id, chain) -> trial(id).expect(chain));
    }

    private Trial trial(String id) {
        return trials.computeIfAbsent(id, absent -> new Trial());
    }

    void note(TopicRecord row) {
        row.entry(codec).ifPresent(entry -> {
            Trial trial = trial(row.keyText());
            trial.entries++;
            if (trial.starts.contains(row.offset()) && !trial.running.get(0).isEmpty()) {
                trial.running.add(LedgerChain.EMPTY);
            }
            trial.running.replaceAll(chain -> chain.after(entry, row.offset(), requireNonNull(row.value())));
            if (trial.ends.contains(row.offset())) {
                trial.running.stream()
                        .filter(chain -> trial.expected.remove(chain.text()) != null)
                        .forEach(chain -> trial.agreedTo = chain.to());
            }
        });
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>();
        trials.forEach((id, trial) -> trial.expected.values().stream()
                .min(Comparator.comparingLong(LedgerChain::to))
                .ifPresent(broken -> problems.add("The ledger of the trial " + id + " has a gap or an edit "
                        + (trial.agreedTo < 0 || trial.agreedTo >= broken.to()
                                ? "at or before offset "
                                : "after offset " + trial.agreedTo + ", and at or before ")
                        + broken.to() + ": its hash differs from the one that was noted there.")));
        shown.reports.forEach((id, report) -> {
            Report.AsOf cut = report.result().asOf();
            if (cut.offset() != null
                    && cut.offset() > trial(id).running.get(0).to()
                    && trial(id).expected.isEmpty()
                    && !shown.isExcused(id, Instant.parse(requireNonNull(cut.time())))) {
                problems.add("The ledger of the trial " + id + " ends before its data cut " + cut.offset() + ".");
            }
        });
        return problems;
    }

    List<Verification.TrialLedger> ledgers() {
        return trials.entrySet().stream()
                .filter(trial -> !trial.getValue().running.get(0).isEmpty())
                .map(trial -> new Verification.TrialLedger(
                        trial.getKey(),
                        trial.getValue().entries,
                        trial.getValue().running.get(0).text()))
                .toList();
    }
}
