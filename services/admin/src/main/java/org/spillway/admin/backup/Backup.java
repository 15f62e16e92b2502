package org.spillway.admin.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.RecordPosition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.admin.installation.TopicReader;
import org.spillway.admin.verify.Verification;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.NotedEnds;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/** Copies a site, running or not, into one file. It writes nothing to the site. */
public final class Backup {
    /** A rebuild makes these again. */
    private static final Set<Topic> DERIVED =
            Set.of(Topic.FINDINGS, Topic.TRIALS, Topic.STATUSES, Topic.REFIT_REQUESTS);

    /** Each of these can be the cause of what the ones before it hold. */
    private static final List<Topic> CAUSES =
            List.of(Topic.LOOKS, Topic.LOOK_REPORTS, Topic.AUDIT, Topic.LEDGER, Topic.DEAD_LETTERS);

    private final Installation installation;
    private final TopicReader logs;
    private final BackupWriter out;
    private final ProcessedRecords processed;

    private Backup(Installation installation, TopicReader logs, BackupWriter out) {
        this.installation = installation;
        this.logs = logs;
        this.out = out;
        processed = new ProcessedRecords(installation.codec());
    }

    public static BackupContents take(Installation installation, Path file, Consumer<String> warnings)
            throws IOException {
        installation.checkIsInUse();
        NotedEnds noted = new NotedEnds(installation.cluster());
        List<LostOffsets> lost = noted.losses(Installation.patience());
        if (!lost.stream().allMatch(noted::isDerived)) {
            throw new InputException(noted.refusal(lost));
        }
        if (!lost.isEmpty()) {
            warnings.accept(noted.refusal(lost));
        }
        try (TopicReader logs = new TopicReader(installation);
                BackupWriter out = new BackupWriter(
                        file,
                        installation.codec().prefix(),
                        installation.clock().instant(),
                        installation.registry())) {
            if (logs.starts(Topic.LEDGER).values().stream().anyMatch(start -> start > 0)) {
                warnings.accept(
                        "Kafka has deleted the start of the ledger, so a restore of this backup would lack those events.");
            }
            new Backup(installation, logs, out).copy();
            return out.finish(Backup::check);
        }
    }

    private static void check(BackupFile written) throws IOException {
        List<String> problems = Verification.problems(written);
        if (!problems.isEmpty()) {
            throw new InputException(String.join("\n", problems)
                    + "\nNo backup was written. Restore an earlier one, or add --salvage to keep what there is.");
        }
    }

    /** Whether a backup has the topic's records. */
    public static boolean holds(Topic topic) {
        return !DERIVED.contains(topic) && topic.retention() != Topic.Retention.BRIEF;
    }

    /**
     * Effects are cut before their causes, so that nothing in the backup rests on something that is not. A source's cursor
     * rests on its submissions, and they on the input. A report, like a look, rests on the ledger, and the ledger on the input.
     */
    private void copy() {
        List<Topic> topics = installation.topics().stream()
                .filter(Backup::holds)
                .sorted(Comparator.comparingInt(Backup::turn))
                .toList();
        Map<Topic, Map<TopicPartition, Long>> cut = new LinkedHashMap<>();
        for (Topic topic : topics) {
            if (topic.retention() == Topic.Retention.LATEST) {
                copyCompacted(topic);
            } else {
                cut.put(topic, logs.settledEnds(installation.codec().name(topic)));
            }
        }
        cut.forEach((topic, ends) -> {
            ends.forEach((partition, end) -> out.add(new BackupItem.PartitionEnd(topic, partition.partition(), end)));
            logs.rows(Map.of(), ends, row -> {
                processed.note(row);
                out.add(row);
            });
        });
        processed.checkIsReadable();
        deliveries(installation).forEach(out::add);
    }

    private static int turn(Topic topic) {
        if (topic.retention() == Topic.Retention.LATEST) {
            return topic == Topic.SOURCES ? -3 : -2;
        }
        // A place that is in the backup without its assignment stays used. The other way round, it would be given
        // again.
        if (topic == Topic.RANDOMIZATIONS || topic == Topic.SEEDS) {
            return CAUSES.size() + (topic == Topic.SEEDS ? 2 : 1);
        }
        return topic.retention() == Topic.Retention.INPUT ? CAUSES.size() : CAUSES.indexOf(topic);
    }

    /** The last record of each key. Kafka may drop it meanwhile for a later one, so all that came meanwhile follow. */
    private void copyCompacted(Topic topic) {
        Map<TopicPartition, Long> first = installation.ends(installation.codec().name(topic));
        Map<String, RecordPosition> last = new HashMap<>();
        Function<TopicRecord, String> slot = row -> row.partition() + "/" + row.keyText();
        logs.rows(Map.of(), first, row -> last.put(slot.apply(row), row.origin()));
        logs.rows(Map.of(), first, row -> {
            if (row.value() != null && row.origin().equals(last.get(slot.apply(row)))) {
                out.add(row);
            }
        });
        Map<TopicPartition, Long> ends = installation.ends(installation.codec().name(topic));
        logs.rows(first, ends, out::add);
        ends.forEach((partition, end) -> out.add(new BackupItem.PartitionEnd(topic, partition.partition(), end)));
    }

    /** How far each sink has had the alerts. */
    public static List<BackupItem.GroupOffset> deliveries(Installation installation) {
        ConsumerGroups groups = new ConsumerGroups(installation);
        return groups.all().stream()
                .flatMap(group -> groups.places(group).entrySet().stream()
                        .flatMap(
                                place -> BackupItem.GroupOffset.ofSink(
                                        group, place.getKey(), place.getValue(), installation.codec())
                                        .stream()))
                .toList();
    }
}
