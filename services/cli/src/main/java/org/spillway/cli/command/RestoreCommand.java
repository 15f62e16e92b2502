package org.spillway.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.backup.Restore;
import org.spillway.admin.rebuild.RebuildResult;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "restore",
        description = "Fill a new data folder, or unused topics of a cluster, from a backup.",
        footer = {
            "%nNothing is ever replaced. A restore that was cut short is finished by running it again.",
            "%nExamples:",
            "  spillway restore trials.backup --dry-run",
            "  spillway restore trials.backup --data-dir restored"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RestoreCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Parameters(paramLabel = "FILE", description = "The backup.")
    private Path file;

    @Option(names = "--dry-run", description = "Read the whole backup, say what it holds, and write nothing.")
    private boolean dryRun;

    @Option(names = "--replicas", paramLabel = "N", description = "Of each topic. Default: as for serve.")
    private @Nullable Integer replicas;

    @Option(names = "--salvage", description = "Go on with a backup of an installation that had lost records.")
    private boolean salvage;

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Integer copies = replicas == null
                ? null
                : RoleOptions.within("--replicas", replicas, 1, installation.isCluster() ? 100 : 1);
        Restore restore = salvage ? Restore.salvaging(file) : Restore.of(file);
        restore.problems().forEach(spillway::warn);
        BackupContents contents = restore.contents();
        if (dryRun) {
            spillway.print(
                    json
                            ? Json.pretty(new Result(contents, null))
                            : file
                                    + (restore.problems().isEmpty() ? " is whole.\n" : " can be salvaged.\n")
                                    + AdminText.of(contents));
            return 0;
        }
        RebuildResult rebuilt = installation.onAny(spillway, open -> restore.into(open, copies));
        spillway.print(
                json
                        ? Json.pretty(new Result(contents, rebuilt))
                        : "Restored " + AdminText.of(rebuilt) + "\nSend again the events since " + contents.takenAt()
                                + ", and revoke again any token revoked since.");
        return 0;
    }

    record Result(BackupContents backup, @Nullable RebuildResult restored) {}
}
