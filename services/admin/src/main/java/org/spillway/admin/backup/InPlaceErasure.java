package org.spillway.admin.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.erase.Erasure;
import org.spillway.admin.erase.ErasureRequest;
import org.spillway.admin.erase.ErasureResult;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.runtime.embedded.EmbeddedFiles;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/**
 * Erases people from a site itself. Kafka cannot take one record out of a topic, so the site is backed up without them, its
 * topics are deleted, and that backup is restored. Nothing is deleted before the backup is whole on disk.
 */
public final class InPlaceErasure {
    private InPlaceErasure() {}

    /** Says what would go. The site may be running. */
    public static ErasureResult preview(Installation installation, ErasureRequest request, Consumer<String> warnings)
            throws IOException {
        Path whole = wholeCopy(Path.of(System.getProperty("java.io.tmpdir"), "spillway"));
        try {
            Backup.take(installation, whole, warnings);
            return new Erasure(BackupFile.open(whole), request).preview();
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
    public static ErasureResult erase(
            Installation installation, ErasureRequest request, Path file, Duration patience, Consumer<String> notes)
            throws IOException {
        BackupWriter.checkIsNew(file);
        List<Path> aside = installation.folder().isPresent()
                ? new EmbeddedFiles(installation.folder().get()).setAside()
                : List.of();
        if (!aside.isEmpty()) {
            throw new InputException(aside.get(0)
                    + " holds the logs from before a mend, which would keep whoever is erased. Delete it first.");
        }
        installation.checkIsInUse();
        new ConsumerGroups(installation).checkIsStopped(patience);
        int replicas = installation.replicas();
        TopicSetup.run(
                installation.cluster(),
                installation.partitions(installation.codec().name(Topic.LEDGER)).size());
        Rebuild.checkIsPossible(installation);
        Path whole = wholeCopy(file);
        ErasureResult erased;
        try {
            Backup.take(installation, whole, notes);
            erased = new Erasure(BackupFile.open(whole), request)
                    .write(file, installation.clock().instant());
        } finally {
            Files.deleteIfExists(whole);
        }
        Restore restore = Restore.of(file);
        restore.markForClearing(installation);
        notes.accept(
                "Wrote " + file
                        + ", and replacing the topics from it. If this is cut short, finish with `spillway restore` on that file.");
        restore.into(installation, replicas);
        return erased;
    }

    /** A free name for the copy that still holds them. */
    private static Path wholeCopy(Path beside) {
        Path whole = beside.resolveSibling(beside.getFileName() + "." + UUID.randomUUID() + ".draft");
        whole.toFile().deleteOnExit();
        return whole;
    }
}
