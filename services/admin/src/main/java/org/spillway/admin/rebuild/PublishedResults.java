package org.spillway.admin.rebuild;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.TopicReader;
import org.spillway.avro.AuditEntry;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.randomize.RandomizationList;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** What the stream has published about one trial, which a rebuild must go on from and not repeat. */
final class PublishedResults {
    final Map<Integer, Look> looks = new TreeMap<>();
    final Map<String, Alert> alerts = new TreeMap<>();
    final Map<View, Report> reports = new EnumMap<>(View.class);
    final NavigableSet<Long> history = new TreeSet<>();

    /** Oldest first. */
    final List<RandomizationList> lists = new ArrayList<>();

    final List<Randomization> randomizations = new ArrayList<>();

    /** The details of its audited amendments. */
    final Set<String> amendments = new HashSet<>();

    /** The partition of each standing finding, by its key. */
    final Map<String, Integer> findings = new HashMap<>();

    /** When someone was last erased from it, or records were given up in a salvage. */
    @Nullable
    Instant erasedAt;

    /** By trial. */
    static Map<String, PublishedResults> read(TopicCodec codec, TopicReader logs) {
        Map<String, PublishedResults> all = new HashMap<>();
        Function<String, PublishedResults> of =
                key -> all.computeIfAbsent(key.split("/", 2)[0], absent -> new PublishedResults());
        logs.rows(
                Topic.LOOKS,
                row -> row.result(codec, Look.class)
                        .ifPresent(look -> of.apply(look.trial()).looks.putIfAbsent(look.look(), look)));
        logs.rows(
                Topic.SEEDS,
                row -> row.result(codec, RandomizationList.class)
                        .ifPresent(list -> of.apply(list.trialId()).lists.add(list)));
        logs.rows(
                Topic.RANDOMIZATIONS,
                row -> row.result(codec, Randomization.class)
                        .ifPresent(
                                made -> of.apply(made.trialId()).randomizations.add(made)));
        for (View view : View.values()) {
            logs.rows(
                    Topic.alerts(view),
                    row -> row.result(codec, Alert.class)
                            .ifPresent(alert -> of.apply(alert.trial())
                                    .alerts
                                    .merge(
                                            alert.id(),
                                            alert,
                                            (one, other) -> one.revision() > other.revision() ? one : other)));
            logs.rows(
                    Topic.of(view),
                    row -> row.result(codec, view.type())
                            .ifPresent(
                                    report -> of.apply(report.trial()).reports.put(view, report)));
        }
        logs.rows(Topic.HISTORY_CLOSED, row -> {
            if (row.keyText().matches("[^/]+/\\d{1,18}")) {
                of.apply(row.keyText()).noteHistory(row);
            }
        });
        logs.rows(
                Topic.FINDINGS,
                row -> of.apply(row.keyText())
                        .findings
                        .compute(row.keyText(), (key, former) -> row.value() == null ? null : row.partition()));
        logs.rows(
                Topic.AUDIT,
                row -> row.read(codec, value -> codec.format().decode(value, AuditEntry.class))
                        .ifPresent(entry -> {
                            if (entry.getAction().equals(AuditAction.SALVAGE.word())) {
                                all.values().forEach(trial -> trial.erasedAt = entry.getTime());
                            } else {
                                of.apply(row.keyText()).note(entry);
                            }
                        }));
        return all;
    }

    private void noteHistory(TopicRecord row) {
        long offset = HistoryKey.parse(row.keyText()).offset();
        if (row.value() == null) {
            history.remove(offset);
        } else {
            history.add(offset);
        }
    }

    private void note(AuditEntry entry) {
        if (entry.getAction().equals(AuditAction.PROTOCOL_CHANGED.word())) {
            amendments.add(entry.getDetail());
        } else if (entry.getAction().equals(AuditAction.ERASE.word())) {
            erasedAt = entry.getTime();
        }
    }

    /** The furthest data cut that anyone has been shown. */
    Optional<Report.AsOf> lastCut() {
        return Stream.concat(
                        reports.values().stream().map(Report::asOf),
                        looks.values().stream().map(Look::asOf))
                .filter(cut -> cut.offset() != null && cut.time() != null)
                .max(Comparator.comparingLong(cut -> requireNonNull(cut.offset())));
    }
}
