package org.spillway.admin.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.admin.installation.TopicReader;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.NotedEnds;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/**
 * What a check found. It says nothing of any arm.
 *
 * @param notes what differs for a reason that is on record
 */
public record Verification(boolean whole, List<String> problems, List<String> notes, List<TrialLedger> trials) {
    /** The chain is as {@link LedgerChain#text} writes it. */
    public record TrialLedger(String trial, long ledgerEntries, String chain) {}

    public static Verification failed(List<String> problems) {
        return new Verification(false, problems, List.of(), List.of());
    }

    /** What a backup lacks that its own results rest on. It computes no report. */
    public static List<String> problems(BackupFile backup) throws IOException {
        TopicRows rows = (topics, reader) -> backup.rows(row -> {
            if (topics.contains(row.topic())) {
                reader.accept(row);
            }
        });
        ShownResults shown = new ShownResults(backup.codec(), rows);
        ChainCheck chains = new ChainCheck(backup.codec(), shown, Map.of());
        rows.read(List.of(Topic.LEDGER), chains::note);
        return Stream.concat(chains.problems().stream(), shown.missingLooks().stream())
                .toList();
    }

    /** Of an installation that may be running. The known chains are those that someone noted earlier, by trial. */
    public static Verification of(Installation installation, Map<String, LedgerChain> known) throws IOException {
        installation.checkIsInUse();
        TopicCodec codec = installation.codec();
        List<String> problems = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        NotedEnds ends = new NotedEnds(installation.cluster());
        List<LostOffsets> lost = ends.losses(Installation.patience());
        if (!lost.isEmpty()) {
            problems.add(ends.refusal(lost));
        }
        ConsumerGroups groups = new ConsumerGroups(installation);
        Map<TopicPartition, Long> read = groups.places(groups.processor());
        List<Topic> present = installation.topics();
        try (TopicReader logs = new TopicReader(installation)) {
            TopicRows rows = (topics, reader) -> topics.stream()
                    .filter(present::contains)
                    .forEach(topic -> logs.rows(Map.of(), logs.settledEnds(codec.name(topic)), reader));
            ShownResults shown = new ShownResults(codec, rows);
            ChainCheck chains = new ChainCheck(codec, shown, known);
            ProcessedRecords processed = new ProcessedRecords(codec);
            logs.settledEnds(codec.name(Topic.LEDGER)).forEach((partition, end) -> {
                ReplayCheck replay = new ReplayCheck(codec, shown, problems, notes);
                logs.rows(Map.of(), Map.of(partition, end), row -> {
                    processed.note(row);
                    chains.note(row);
                    replay.note(row);
                });
                replay.finish();
            });
            rows.read(List.of(Topic.DEAD_LETTERS), processed::note);
            processed.checkIsReadable();
            problems.addAll(0, chains.problems());
            problems.addAll(shown.missingLooks());
            new InputCheck(codec, processed, read).of(rows, problems, notes);
            // Kafka checks each batch as it is read.
            rows.read(
                    List.of(
                            Topic.LOOK_REPORTS,
                            Topic.ALERTS_CLOSED,
                            Topic.RANDOMIZATIONS,
                            Topic.SEEDS,
                            Topic.MEETINGS,
                            Topic.TOKENS,
                            Topic.SUBMISSIONS,
                            Topic.REPORTS_OPEN,
                            Topic.HISTORY_OPEN),
                    row -> {});
            return new Verification(problems.isEmpty(), problems, notes, chains.ledgers());
        } catch (KafkaException e) {
            if (ExceptionUtils.indexOfType(e, CorruptRecordException.class) < 0
                    && !String.valueOf(ExceptionUtils.getRootCause(e).getMessage())
                            .contains("corrupt")) {
                throw e;
            }
            return failed(List.of("Kafka holds a damaged record: "
                    + ExceptionUtils.getRootCause(e).getMessage()));
        }
    }
}
