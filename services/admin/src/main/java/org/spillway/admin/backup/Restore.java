package org.spillway.admin.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.admin.installation.TopicReader;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.admin.rebuild.RebuildResult;
import org.spillway.admin.verify.Verification;
import org.spillway.runtime.kafka.NotedEnds;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/** Writes a backup to an empty site. Each record's place is fixed, so a restore that was cut short can be run again. */
public final class Restore {
    private final BackupFile backup;
    private final ProcessedRecords processed;

    private final List<String> problems;

    private Restore(BackupFile backup, ProcessedRecords processed, List<String> problems) {
        this.problems = problems;
        this.backup = backup;
        this.processed = processed;
    }

    /** Reads the whole file, and refuses one that could not be restored. */
    public static Restore of(Path file) throws IOException {
        Restore restore = salvaging(file);
        if (!restore.problems.isEmpty()) {
            throw new InputException(
                    file + " is a copy of an installation that had lost records.\n"
                            + String.join("\n", restore.problems)
                            + "\nUse an earlier backup, or add --salvage. The service then takes again any input that the ledger lacks.");
        }
        return restore;
    }

    /** The same, but it goes on with a backup that lacks something which its own results rest on. */
    public static Restore salvaging(Path file) throws IOException {
        BackupFile backup = BackupFile.open(file);
        return new Restore(backup, ProcessedRecords.of(backup), Verification.problems(backup));
    }

    public List<String> problems() {
        return problems;
    }

    public BackupContents contents() {
        return backup.contents();
    }

    /**
     * Fills an empty site, or goes on with one that this backup has begun to fill.
     *
     * @param replicas of each topic, or null for the usual number
     */
    public RebuildResult into(Installation installation, @Nullable Integer replicas) throws IOException {
        Set<String> names = installation.topicNames();
        boolean clearing = names.contains(mark(installation, RestoreMarker.CLEARING));
        boolean restoring = names.contains(mark(installation, RestoreMarker.RESTORING));
        if (!clearing && !restoring) {
            new RestoreTopics(installation, backup).checkIsEmpty();
        }
        new ConsumerGroups(installation).checkIsStopped(Duration.ZERO);
        installation.purgeAtClose();
        if (clearing && !restoring) {
            new RestoreTopics(installation, backup).checkIsAllInBackup();
            installation.delete(installation.ownNames());
        }
        installation.forgetState();
        if (!restoring) {
            set(installation, RestoreMarker.RESTORING);
        }
        installation.delete(List.of(mark(installation, RestoreMarker.CLEARING)));
        RebuildResult rebuilt = fill(installation, replicas);
        new NotedEnds(installation.cluster()).note(Installation.patience());
        installation.delete(List.of(mark(installation, RestoreMarker.RESTORING)));
        return rebuilt;
    }

    /**
     * Gives up the site that the backup was taken from, so that {@link #into} deletes its topics. Refuses, and leaves it as
     * it is, if anything has been written to it since.
     */
    public void markForClearing(Installation installation) {
        new ConsumerGroups(installation).checkIsStopped(Duration.ZERO);
        new RestoreTopics(installation, backup).checkIsAllInBackup();
        set(installation, RestoreMarker.CLEARING);
    }

    private String mark(Installation installation, RestoreMarker mark) {
        return mark.topic(installation.codec(), contents().checksum());
    }

    private void set(Installation installation, RestoreMarker mark) {
        String topic = mark(installation, mark);
        installation.codec().registerSchemas();
        Installation.patience()
                .await(
                        installation
                                .admin()
                                .createTopics(List.of(new NewTopic(topic, Optional.of(1), Optional.empty())))
                                .all(),
                        "Kafka to create the topic " + topic);
        installation.awaitPartitions(topic, 1);
    }

    private RebuildResult fill(Installation installation, @Nullable Integer replicas) throws IOException {
        SchemaIdTranslator translation = new SchemaIdTranslator(backup, installation);
        RestoreTopics topics = new RestoreTopics(installation, backup);
        topics.prepare(replicas);
        Map<TopicPartition, PartitionRestorer> refills = new HashMap<>();
        try (RecordWriter sender = new RecordWriter(installation)) {
            Map<String, Map<TopicPartition, Long>> ends = new HashMap<>();
            for (BackupItem.PartitionEnd extent : backup.all(BackupItem.PartitionEnd.class)) {
                TopicPartition partition = partition(installation, extent.topic(), extent.partition());
                long written = ends.computeIfAbsent(partition.topic(), installation::ends)
                        .getOrDefault(partition, 0L);
                refills.put(
                        partition,
                        new PartitionRestorer(extent, processed, written, installation.clock(), sender::send));
            }
            backup.rows(row -> requireNonNull(refills.get(partition(installation, row.topic(), row.partition())))
                    .add(translation.of(row)));
            refills.values().forEach(PartitionRestorer::finish);
            sender.flush();
        }
        readBack(installation, refills);
        topics.finish();
        for (BackupItem.GroupOffset place : backup.all(BackupItem.GroupOffset.class)) {
            TopicPartition partition = partition(installation, place.topic(), place.partition());
            PartitionRestorer restorer = refills.get(partition);
            if (restorer != null) {
                new ConsumerGroups(installation)
                        .move(
                                installation.codec().prefix() + "." + place.group(),
                                Map.of(partition, restorer.moved(place.offset())));
            }
        }
        return Rebuild.afterRestore(
                installation,
                "from the backup of " + contents().takenAt() + ", sha256 "
                        + contents().checksum().substring(0, 16),
                !problems.isEmpty());
    }

    private static void readBack(Installation installation, Map<TopicPartition, PartitionRestorer> refills) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        refills.forEach((partition, restorer) -> ends.put(
                partition,
                Math.min(
                        restorer.checkedEnd(),
                        installation.ends(partition.topic()).getOrDefault(partition, 0L))));
        try (TopicReader logs = new TopicReader(installation)) {
            logs.rows(
                    Map.of(),
                    ends,
                    row -> requireNonNull(refills.get(partition(installation, row.topic(), row.partition())))
                            .found(row));
        }
        refills.forEach((partition, restorer) -> {
            if (!restorer.matches()) {
                throw new InputException("The partition " + partition
                        + " does not hold what the backup does, as if something else had written to it. "
                        + "Restore into another, empty place.");
            }
        });
    }

    private static TopicPartition partition(Installation installation, Topic topic, int partition) {
        return new TopicPartition(installation.codec().name(topic), partition);
    }
}
