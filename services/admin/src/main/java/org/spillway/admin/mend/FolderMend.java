package org.spillway.admin.mend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.backup.Restore;
import org.spillway.admin.installation.Installation;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.embedded.EmbeddedFiles;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.runtime.logs.BrokerLogs;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * Mends a data folder whose broker's logs are damaged. They are salvaged into backups, set aside untouched, and replaced
 * by a restore of those backups. Cut short anywhere, it can be run again.
 */
public final class FolderMend {
    private static final String LEDGER = "." + Spelling.of(Topic.LEDGER);
    private static final String BACKUP = ".backup";

    private final DataFolder folder;
    private final EmbeddedFiles files;
    private final Clock clock;

    /**
     * What the damage comes to.
     *
     * @param lost a sentence for each loss that nothing can make good
     */
    public record Damage(List<LostOffsets> places, List<String> lost, List<String> notes) {
        public String text() {
            return places.isEmpty()
                    ? "A mend of this folder was cut short."
                    : "The broker's logs are damaged: " + LostOffsets.text(places);
        }
    }

    public FolderMend(DataFolder folder, Clock clock) {
        this.folder = folder;
        this.clock = clock;
        files = new EmbeddedFiles(folder);
    }

    private interface Use {
        void of(Salvage salvage, String prefix, SchemaRegistry registry, List<String> lost) throws IOException;
    }

    /** Changes none of the logs. */
    public Damage assess() throws IOException {
        return Files.exists(files.mendMarker())
                ? new Damage(List.of(), List.of(), List.of())
                : salvage((salvage, prefix, registry, lost) -> lost.addAll(salvage.lost()));
    }

    /** Writes one prefix's backup, and changes none of the logs. */
    public Salvage.Result backUp(String wanted, Path file) throws IOException {
        List<Salvage.Result> written = new ArrayList<>();
        salvage((salvage, prefix, registry, lost) -> {
            if (prefix.equals(wanted)) {
                written.add(salvage.write(file, registry, clock.instant()));
            }
        });
        return written.stream()
                .findFirst()
                .orElseThrow(
                        () -> new InputException("There is no topic " + wanted + LEDGER + ". Check --topic-prefix."));
    }

    private Damage salvage(Use use) throws IOException {
        BrokerLogs logs = new BrokerLogs(folder.kafka());
        Map<TopicPartition, Long> others = logs.ends();
        List<String> prefixes = others.keySet().stream()
                .map(TopicPartition::topic)
                .filter(topic -> topic.endsWith(LEDGER))
                .map(topic -> topic.substring(0, topic.length() - LEDGER.length()))
                .distinct()
                .toList();
        Damage damage = new Damage(logs.losses(), new ArrayList<>(), new ArrayList<>());
        try (EmbeddedRegistry schemas = EmbeddedRegistry.start(folder.registry(), 0)) {
            SchemaRegistry registry = new RegistryClient(schemas.uri());
            for (String prefix : prefixes) {
                TopicCodec codec = new TopicCodec(prefix, registry);
                RestoreMarker.refuse(
                        codec,
                        others.keySet().stream().map(TopicPartition::topic).toList());
                FolderRemains remains = new FolderRemains(logs, codec);
                others.keySet().removeAll(remains.ends().keySet());
                Salvage salvage = new Salvage(remains, codec);
                use.of(salvage, prefix, registry, damage.lost);
                damage.notes.addAll(salvage.notes());
            }
        }
        others.entrySet().stream()
                .filter(other -> other.getValue() > 0 && !other.getKey().topic().startsWith("__"))
                .map(other -> other.getKey().topic())
                .distinct()
                .forEach(topic -> damage.lost.add(
                        "The topic " + topic + " is not one of Spillway's, and a mend leaves it behind."));
        return damage;
    }

    /**
     * Mends the folder, tells what it did, and gives the folder in which the old logs now are.
     *
     * @param salvaging whether to go on if something is lost for good
     * @throws StartupException if something is, and it may not
     */
    public Path mend(boolean salvaging, Consumer<String> told) throws IOException {
        if (Files.notExists(files.mendMarker())) {
            PrivateFiles.delete(files.mend());
            PrivateFiles.createFolder(files.mend());
            Damage damage = salvage((salvage, prefix, registry, lost) ->
                    lost.addAll(salvage.write(files.mend().resolve(prefix + BACKUP), registry, clock.instant())
                            .lost()));
            if (!damage.lost.isEmpty() && !salvaging) {
                PrivateFiles.delete(files.mend());
                throw new StartupException(damage.text() + "\n" + String.join("\n", damage.lost) + "\n" + advice());
            }
            told.accept(damage.text());
            damage.lost.forEach(loss -> told.accept("Lost for good: " + loss));
            damage.notes.forEach(told);
            PrivateFiles.write(
                    files.mendMarker(),
                    EmbeddedFiles.ASIDE + clock.instant().toString().replace(':', '-'));
        }
        Path aside = folder.root().resolve(Files.readString(files.mendMarker()).strip());
        replace(aside);
        Files.delete(files.mendMarker());
        PrivateFiles.delete(files.mend());
        told.accept(
                "The data folder has been mended. Consumers of your own have lost their places. The old logs are in "
                        + aside + ", which shows arms: delete it when you no longer need it.");
        return aside;
    }

    public String advice() {
        return "No log has been changed. Put the folder back from a copy, or use `spillway restore` to fill a new one from a backup. To go on without what is lost, run `spillway rebuild --salvage --data-dir "
                + folder.root() + "`.";
    }

    private void replace(Path aside) throws IOException {
        PrivateFiles.createFolder(aside);
        for (Path old : files.replaced()) {
            Path moved = aside.resolve(old.getFileName());
            // If it has been moved already, what is there now is an attempt that was cut short.
            if (Files.notExists(moved)) {
                PrivateFiles.createFolder(old);
                PrivateFiles.publish(old, moved);
            }
            PrivateFiles.delete(old);
        }

        for (Path backup : PrivateFiles.list(files.mend())) {
            if (backup.toString().endsWith(BACKUP)) {
                Restore restore = Restore.of(backup);
                try (Installation installation =
                        Installation.unchecked(folder, restore.contents().topicPrefix(), clock)) {
                    restore.into(installation, null);
                }
            }
        }
    }
}
