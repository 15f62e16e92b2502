package org.spillway.admin.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Consumer;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.erase.Erased;
import org.spillway.admin.erase.Erasure;
import org.spillway.admin.erase.Withdrawal;
import org.spillway.admin.installation.Groups;
import org.spillway.admin.installation.Site;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.Topic;

/**
 * Erases people from a site itself. Kafka cannot take one record out of a topic, so the site is backed up without them, its
 * topics are deleted, and that backup is restored. Nothing is deleted before the backup is whole on disk.
 */
public final class Replacement {
    private Replacement() {}

    /** Says what would go. The site may be running. */
    public static Erased preview(Site site, Withdrawal withdrawal, Consumer<String> warnings) throws IOException {
        Path whole = wholeCopy(Path.of(System.getProperty("java.io.tmpdir"), "spillway"));
        try {
            Backup.take(site, whole, warnings);
            return new Erasure(BackupFile.open(whole), withdrawal).preview();
        } finally {
            Files.deleteIfExists(whole);
        }
    }

    /**
     * Refuses if the service runs.
     *
     * @param file for the backup, from which a restore finishes an erasure that was cut short
     * @param patience how long to wait for a service that has just stopped to leave its groups
     */
    public static Erased erase(Site site, Withdrawal withdrawal, Path file, Duration patience, Consumer<String> notes)
            throws IOException {
        BackupWriter.checkIsNew(file);
        site.checkIsInUse();
        new Groups(site).checkIsStopped(patience);
        int replicas = site.replicas();
        TopicSetup.run(
                site.cluster(), site.partitions(site.wire().name(Topic.LEDGER)).size());
        Rebuild.checkIsPossible(site);
        Path whole = wholeCopy(file);
        Erased erased;
        try {
            Backup.take(site, whole, notes);
            erased = new Erasure(BackupFile.open(whole), withdrawal).write(file);
        } finally {
            Files.deleteIfExists(whole);
        }
        Restore restore = Restore.of(file);
        restore.condemn(site);
        notes.accept(
                "Wrote " + file
                        + ", and replacing the topics from it. If this is cut short, finish with `spillway restore` on that file.");
        restore.into(site, replicas);
        return erased;
    }

    /** A free name for the copy that still holds them. */
    private static Path wholeCopy(Path beside) {
        Path whole = beside.resolveSibling(beside.getFileName() + "." + UUID.randomUUID() + ".draft");
        whole.toFile().deleteOnExit();
        return whole;
    }
}
