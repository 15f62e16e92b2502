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
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.Contents;
import org.spillway.admin.archive.Item;
import org.spillway.admin.installation.Groups;
import org.spillway.admin.installation.Logs;
import org.spillway.admin.installation.Provenance;
import org.spillway.admin.installation.Site;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.admin.rebuild.Rebuilt;
import org.spillway.runtime.kafka.RestoreMark;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/** Writes a backup to an empty site. Each record's place is fixed, so a restore that was cut short can be run again. */
public final class Restore {
    private final BackupFile backup;
    private final Provenance provenance;

    private Restore(BackupFile backup, Provenance provenance) {
        this.backup = backup;
        this.provenance = provenance;
    }

    /** Reads the whole file, and refuses one that could not be restored. */
    public static Restore of(Path file) throws IOException {
        BackupFile backup = BackupFile.open(file);
        Provenance provenance = new Provenance(backup.wire());
        backup.rows(provenance::note);
        provenance.checkIsReadable();
        return new Restore(backup, provenance);
    }

    public Contents contents() {
        return backup.contents();
    }

    /**
     * Fills an empty site, or goes on with one that this backup has begun to fill.
     *
     * @param replicas of each topic, or null for the usual number
     */
    public Rebuilt into(Site site, @Nullable Integer replicas) throws IOException {
        Set<String> names = site.topicNames();
        boolean clearing = names.contains(mark(site, RestoreMark.CLEARING));
        boolean restoring = names.contains(mark(site, RestoreMark.RESTORING));
        if (!clearing && !restoring) {
            new Ground(site, backup).checkIsEmpty();
        }
        new Groups(site).checkIsStopped(Duration.ZERO);
        site.purgeAtClose();
        if (clearing && !restoring) {
            new Ground(site, backup).checkIsAllInBackup();
            site.delete(site.ownNames());
        }
        site.forgetState();
        if (!restoring) {
            set(site, RestoreMark.RESTORING);
        }
        site.delete(List.of(mark(site, RestoreMark.CLEARING)));
        Rebuilt rebuilt = fill(site, replicas);
        site.delete(List.of(mark(site, RestoreMark.RESTORING)));
        return rebuilt;
    }

    /**
     * Gives up the site that the backup was taken from, so that {@link #into} deletes its topics. Refuses, and leaves it as
     * it is, if anything has been written to it since.
     */
    public void condemn(Site site) {
        new Groups(site).checkIsStopped(Duration.ZERO);
        new Ground(site, backup).checkIsAllInBackup();
        set(site, RestoreMark.CLEARING);
    }

    private String mark(Site site, RestoreMark mark) {
        return mark.topic(site.wire(), contents().checksum());
    }

    private void set(Site site, RestoreMark mark) {
        String topic = mark(site, mark);
        site.wire().registerSchemas();
        Site.patience()
                .await(
                        site.admin()
                                .createTopics(List.of(new NewTopic(topic, Optional.of(1), Optional.empty())))
                                .all(),
                        "Kafka to create the topic " + topic);
        site.awaitPartitions(topic, 1);
    }

    private Rebuilt fill(Site site, @Nullable Integer replicas) throws IOException {
        Translation translation = new Translation(backup, site);
        Ground ground = new Ground(site, backup);
        ground.prepare(replicas);
        Map<TopicPartition, Refill> refills = new HashMap<>();
        try (Sender sender = new Sender(site)) {
            Map<String, Map<TopicPartition, Long>> ends = new HashMap<>();
            for (Item.Extent extent : backup.all(Item.Extent.class)) {
                TopicPartition partition = partition(site, extent.topic(), extent.partition());
                long written =
                        ends.computeIfAbsent(partition.topic(), site::ends).getOrDefault(partition, 0L);
                refills.put(partition, new Refill(extent, provenance, written, sender::send));
            }
            backup.rows(row -> requireNonNull(refills.get(partition(site, row.topic(), row.partition())))
                    .add(translation.of(row)));
            refills.values().forEach(Refill::finish);
            sender.flush();
        }
        readBack(site, refills);
        ground.finish();
        for (Item.Place place : backup.all(Item.Place.class)) {
            TopicPartition partition = partition(site, place.topic(), place.partition());
            Refill refill = refills.get(partition);
            if (refill != null) {
                new Groups(site)
                        .move(
                                site.wire().prefix() + "." + place.group(),
                                Map.of(partition, refill.moved(place.offset())));
            }
        }
        return Rebuild.afterRestore(
                site,
                "from the backup of " + contents().takenAt() + ", sha256 "
                        + contents().checksum().substring(0, 16));
    }

    private static void readBack(Site site, Map<TopicPartition, Refill> refills) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        refills.forEach((partition, refill) -> ends.put(
                partition,
                Math.min(refill.checkedEnd(), site.ends(partition.topic()).getOrDefault(partition, 0L))));
        try (Logs logs = new Logs(site)) {
            logs.rows(
                    Map.of(),
                    ends,
                    row -> requireNonNull(refills.get(partition(site, row.topic(), row.partition())))
                            .found(row));
        }
        refills.forEach((partition, refill) -> {
            if (!refill.matches()) {
                throw new InputException("The partition " + partition
                        + " does not hold what the backup does, as if something else had written to it. "
                        + "Restore into another, empty place.");
            }
        });
    }

    private static TopicPartition partition(Site site, Topic topic, int partition) {
        return new TopicPartition(site.wire().name(topic), partition);
    }
}
